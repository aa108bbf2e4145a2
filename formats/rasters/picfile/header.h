// A picfile's header consists of NAME=value lines, and ends with an empty line.

#pragma once

#include "formats/model/document.h"
#include "formats/reader.h"

namespace relic::picfile {

/// The window is the rectangle that the picture occupies on its coordinate plane.
struct Window {
    std::int64_t left = 0;
    std::int64_t width = 0;
    /// The height is unset for a received fax, whose rows must be counted.
    std::optional<std::int64_t> height;
};

/// Parses numbers that are separated by blanks or commas. Returns nothing if the value holds
/// anything else.
std::optional<std::vector<double>> parseNumbers(std::string_view value);

std::optional<Window> parseWindow(std::string_view value);

class Header {
public:
    /// Reads whole lines, up to the empty line or the end of `reader`.
    explicit Header(Reader& reader);

    struct Line {
        std::size_t offset;
        std::string_view name;
        /// The value is unset if the line has no `=`.
        std::optional<std::string_view> value;
    };

    const std::vector<Line>& lines() const { return lines_; }
    /// Returns whether the empty line that ends the header was found.
    bool isWhole() const { return isWhole_; }

    /// Returns the first value of an attribute, with surrounding blanks removed.
    std::optional<std::string_view> find(std::string_view name) const;
    std::size_t offsetOf(std::string_view name) const;

private:
    std::vector<Line> lines_;
    bool isWhole_ = false;
};

} // namespace relic::picfile
