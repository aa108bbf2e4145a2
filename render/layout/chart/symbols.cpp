#include "render/layout/chart/symbols.h"

namespace relic::chart_layout {
namespace {

Path polygon(const std::vector<Point>& corners) {
    Path path = Path::polyline(corners);
    path.close();
    return path;
}

Path crossWithArm(Point arm) {
    Path path = Path::polyline({arm * -1, arm});
    path.append(Path::polyline({perpendicular(arm) * -1, perpendicular(arm)}));
    return path;
}

} // namespace

Item symbolOf(const ChartSeries& series, Point centre, double size) {
    // The proportions make the symbols look equally large.
    static const std::array shapes{Path::rectangle({-0.85, -0.85, 0.85, 0.85}),
                                   crossWithArm({1.15, 0}),
                                   polygon({{0, -1.15}, {1.15, 0}, {0, 1.15}, {-1.15, 0}}),
                                   polygon({{0, -1.15}, {1.05, 0.75}, {-1.05, 0.75}}),
                                   crossWithArm({0.9, 0.9}),
                                   polygon({{0, 1.15}, {1.05, -0.75}, {-1.05, -0.75}})};
    const Path& shape = shapes.at(series.position % shapes.size());
    Shape symbol{.path = shape.transformed({size / 2, 0, 0, size / 2, centre.x, centre.y}),
                 .stroke = strokeIn(penAt(series.position))};
    // A symbol is easier to tell if its line does not run through it.
    if (series.hasLines && shape.hasClosedFigure()) {
        symbol.fill = Fill{white};
    }
    return {std::move(symbol)};
}

} // namespace relic::chart_layout
