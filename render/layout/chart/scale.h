#pragma once

#include "render/layout/chart/measure.h"

#include <limits>

namespace relic::chart_layout {

/// A range of coordinates. The default one is empty.
struct Range {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
    /// A manual end stays where it is. Any other moves out to the next tick.
    bool isLowManual = false;
    bool isHighManual = false;

    double span() const { return high - low; }
    void include(double coordinate);
};

struct Tick {
    /// This is a coordinate in a Scale, and a share of the axis's length in an Axis.
    double at = 0;
    std::string label;
    /// A minor tick is short, and has no grid line.
    bool isMinor = false;
};

struct Scale {
    Range range;
    /// The ticks are in rising order.
    std::vector<Tick> ticks;

    /// Returns 0 at the low end of the scale and 1 at its high end.
    double shareOf(double coordinate) const;
};

/// Chooses the ends and round ticks of an axis, for values that cover `values`. The ticks part it
/// into about `maxSteps` steps or fewer.
Scale chooseScale(const ChartAxis& axis, const Measure& measure, Range values, int maxSteps);

} // namespace relic::chart_layout
