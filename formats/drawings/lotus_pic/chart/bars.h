#pragma once

#include "formats/drawings/lotus_pic/chart/series.h"

namespace relic::lotus_pic {

/// The heights between which a bar shows its value.
struct BarSpan {
    /// These are the indices of the bar's category and of its series.
    std::size_t row = 0;
    std::size_t column = 0;
    /// The middle of the end that is away from the bar's base.
    GridPoint end;
    /// The y of the bar's base is unset if the bar stands on the axis.
    std::optional<int> base;
    /// Whether a manual scale cuts the bar off, so that its length is not its value.
    bool isCutOff = false;
};

/// Gives each bar its category, and finds what it stands on. There must be a tick for each
/// category. Throws UnreadableChart if the bars are not laid out as in a graph.
std::vector<BarSpan> spansOfBars(const std::vector<Series>& series, const std::vector<Tick>& ticks,
                                 const Box& frame, const Axis& y);

} // namespace relic::lotus_pic
