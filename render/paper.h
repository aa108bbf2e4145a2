#pragma once

#include <optional>
#include <string>

namespace relic {

/// A paper size is in points, and in portrait orientation.
struct Paper {
    double width = 595.276;
    double height = 841.89;

    /// Parses a name such as "a4" or "letter", in either case, or a name that ends in a size, such
    /// as "100x150mm" or "na_legal_8.5x14in".
    static std::optional<Paper> parse(std::string_view name);
    static Paper fromMillimetres(double width, double height);

    /// Returns a name that `parse` accepts.
    std::string name() const;
};

} // namespace relic
