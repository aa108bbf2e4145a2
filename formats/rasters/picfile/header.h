// A picfile's header: lines of NAME=value, and an empty one.

#pragma once

#include "formats/model/document.h"
#include "formats/reader.h"

namespace relic::picfile {

/// Where the picture lies on its plane.
struct Window {
    std::int64_t left = 0;
    std::int64_t width = 0;
    /// Unset for a received fax, whose rows must be counted.
    std::optional<std::int64_t> height;
};

/// The numbers in a value, parted by blanks or commas. Nothing if anything else is there.
std::optional<std::vector<double>> parseNumbers(std::string_view value);

std::optional<Window> parseWindow(std::string_view value);

class Header {
public:
    /// Takes whole lines, up to the empty one or the end of `reader`.
    explicit Header(Reader& reader);

    struct Line {
        std::size_t offset;
        std::string_view name;
        /// Unset if the line has no `=`.
        std::optional<std::string_view> value;
    };

    const std::vector<Line>& lines() const { return lines_; }
    /// Whether the empty line was reached.
    bool isWhole() const { return isWhole_; }

    /// The first value of an attribute, without blanks at its ends.
    std::optional<std::string_view> find(std::string_view name) const;
    std::size_t offsetOf(std::string_view name) const;

private:
    std::vector<Line> lines_;
    bool isWhole_ = false;
};

} // namespace relic::picfile
