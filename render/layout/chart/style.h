// The sizes and pens of a chart's page. Lengths are in the units of formats/model/pens.h, of which
// about five make a point.

#pragma once

#include "formats/model/drawing.h"
#include "formats/model/pens.h"

namespace relic::chart_layout {

using Items = std::vector<Item>;

/// The area and its margin are those of a PIC file's page.
inline constexpr Rect contentArea{0, 0, 3199, 2310};
inline constexpr double pageMargin = 96;

/// Text takes the first of these sizes at which it fits.
inline constexpr std::array textSizes{63.0, 55.0, 48.0, 41.0};
/// This space parts the titles, the plot and the legend.
inline constexpr double sectionGap = 44;
inline constexpr double seriesLineWidth = 6.5;
inline constexpr double thinLineWidth = 3;
inline constexpr Color black = Color::rgb(graphPens[0]);
inline constexpr Color white = Color::rgb(0xFFFFFF);

/// Returns the colour of the series or slice at a position, which counts from 0.
inline Color penAt(std::size_t position) {
    return Color::rgb(seriesRgb(position));
}

inline Item lineThrough(const std::vector<Point>& points, Color color = black,
                        double width = graphLineWidth) {
    return {Shape{.path = Path::polyline(points), .stroke = strokeIn(color, width)}};
}

inline Point centreOf(const Rect& rect) {
    return {(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2};
}

inline Rect boxAround(Point centre, double width, double height) {
    return {centre.x - width / 2, centre.y - height / 2, centre.x + width / 2,
            centre.y + height / 2};
}

} // namespace relic::chart_layout
