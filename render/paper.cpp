#include "render/paper.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace relic {
namespace {

constexpr double pointsPerMillimetre = 72 / 25.4;

// The sides of a paper, in points, may range from a label's to a plotter roll's.
constexpr double minSide = 72;
constexpr double maxSide = 14'400;

constexpr std::array<std::pair<std::string_view, Paper>, 7> named{{{"a4", {}},
                                                                   {"letter", {612, 792}},
                                                                   {"legal", {612, 1008}},
                                                                   {"tabloid", {792, 1224}},
                                                                   {"executive", {522, 756}},
                                                                   {"a3", {841.89, 1190.551}},
                                                                   {"a5", {419.528, 595.276}}}};

} // namespace

std::optional<Paper> Paper::parse(std::string_view name) {
    const std::string lower = lowerCase(name);
    for (const auto& [known, paper] : named) {
        if (lower == known) {
            return paper;
        }
    }
    const std::string_view size = std::string_view(lower).substr(lower.rfind('_') + 1);
    double across = 0;
    double down = 0;
    const char* next =
        std::from_chars(size.begin(), size.end(), across, std::chars_format::fixed).ptr;
    if (next == size.end() || *next != 'x') {
        return std::nullopt;
    }
    const std::string_view unit(
        std::from_chars(next + 1, size.end(), down, std::chars_format::fixed).ptr, size.end());
    const double scale = unit == "mm" ? 1 : unit == "in" ? 25.4 : 0;
    const Paper paper = fromMillimetres(across * scale, down * scale);
    return paper.width >= minSide && paper.height <= maxSide ? std::optional(paper) : std::nullopt;
}

Paper Paper::fromMillimetres(double width, double height) {
    return {std::min(width, height) * pointsPerMillimetre,
            std::max(width, height) * pointsPerMillimetre};
}

std::string Paper::name() const {
    for (const auto& [known, paper] : named) {
        if (std::abs(paper.width - width) + std::abs(paper.height - height) < 0.5) {
            return std::string(known);
        }
    }
    return fmt::format("{:.2f}x{:.2f}mm", width / pointsPerMillimetre,
                       height / pointsPerMillimetre);
}

} // namespace relic
