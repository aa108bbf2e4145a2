// A line that leaves a manual scale stops at the frame. Where a series has no symbols, such an end
// looks like a data point, so these functions tell the two apart. They remove the ends that are not
// data from Series::points, and set Series::isClipped.

#pragma once

#include "formats/drawings/lotus_pic/chart/series.h"

namespace relic::lotus_pic {

/// In a line graph, each data point lies within `slack` of a category's tick.
void dropClippedEnds(Series& series, const std::vector<Tick>& ticks, const Box& frame, int slack);

/// In an XY graph a data point can lie anywhere, so an end is kept only if its x suggests one.
void dropClippedXyEnds(std::vector<Series>& all, const Frame& frame);

} // namespace relic::lotus_pic
