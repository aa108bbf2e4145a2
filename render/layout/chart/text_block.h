#pragma once

#include "render/layout/chart/style.h"

#include <string_view>

namespace relic::chart_layout {

/// A line is this many ems high, which leaves room for accents and descenders.
inline constexpr double lineEms = 1.2;

/// The ways that a baseline can point.
inline constexpr Point rightward{1, 0};
inline constexpr Point upward{0, -1};

/// Lines of text that have been measured, but have no place yet.
struct TextBlock {
    std::vector<std::string> lines;
    double size = 0;
    double width = 0;
    Font font;
    /// Whether a word had to be split or the end left off.
    bool isCut = false;

    double height() const { return static_cast<double>(lines.size()) * size * lineEms; }

    /// Draws the block so that `anchor` is halfway down its left side, middle or right side.
    void draw(Items& items, Point anchor, HorizontalAnchor side = HorizontalAnchor::Centre,
              Color color = black, Point baseline = rightward) const;
};

/// Whether a text has nothing but spaces and control characters.
bool isBlank(std::string_view text);

/// Breaks a text into lines. What does not fit is replaced by an ellipsis. A blank text has no
/// lines.
TextBlock wrapText(std::string_view text, double size, double maxWidth, std::size_t maxLines = 1,
                   Font font = {});

/// Keeps a title on one line if a somewhat smaller size will do, and otherwise wraps it.
TextBlock fitTitle(std::string_view text, double size, double maxWidth, Font font = {});

} // namespace relic::chart_layout
