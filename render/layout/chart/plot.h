// A plot is a chart whose numbers have become shares of the frame: 0 at the start of an axis and 1
// at its end. A share beyond these is off the scale.

#pragma once

#include "formats/model/geometry.h"
#include "formats/report.h"
#include "render/layout/chart/scale.h"
#include "render/series_kind.h"

namespace relic::chart_layout {

struct PlotValue {
    double x = 0;
    double y = 0;
    /// A bar or a band reaches from here to `y`.
    double base = 0;
    bool isNegative = false;
    /// Whether another bar is stacked on this one.
    bool isCovered = false;
};

struct PlotSeries {
    const ChartSeries* source = nullptr;
    SeriesKind kind = SeriesKind::Points;
    /// The bars of one category stand side by side in lanes. Those in one lane are stacked.
    std::size_t lane = 0;
    /// There is an entry for each category. A band has no gaps, but is of no thickness there.
    std::vector<std::optional<PlotValue>> values;
};

struct Axis {
    std::string title;
    std::vector<Tick> ticks;
    bool hasGrid = false;
    bool hasCategories = false;
    /// This is set if zero lies between the ends.
    std::optional<double> zero;
};

struct Plot {
    /// This counts the categories or x values.
    std::size_t count = 0;
    std::size_t lanes = 0;
    std::vector<PlotSeries> series;
    Axis x;
    /// A y axis that no series uses has no ticks.
    Axis y;
    Axis secondY;
};

/// The rectangle that a plot is drawn in.
struct Frame {
    Rect rect;
    bool isHorizontal = false;

    /// Returns the point on the page for two shares.
    Point at(double x, double y) const {
        return isHorizontal ? Point{rect.left + y * rect.width(), rect.top + x * rect.height()}
                            : Point{rect.left + x * rect.width(), rect.bottom - y * rect.height()};
    }

    double xLength() const { return isHorizontal ? rect.height() : rect.width(); }
    double yLength() const { return isHorizontal ? rect.width() : rect.height(); }
    /// These are the ways on the page in which x and y grow.
    Point xDirection() const { return isHorizontal ? Point{0, 1} : Point{1, 0}; }
    Point yDirection() const { return isHorizontal ? Point{1, 0} : Point{0, -1}; }
};

inline bool isOnScale(double share) {
    constexpr double roundingError = 1e-6;
    return share >= -roundingError && share <= 1 + roundingError;
}

/// Scales a chart of any type but a pie, and warns of values that a logarithmic scale cannot show.
/// The plot refers to the chart's series.
Plot plotOf(const Chart& chart, Report& report);

} // namespace relic::chart_layout
