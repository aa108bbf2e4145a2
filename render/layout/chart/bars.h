#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// The break in a bar that runs off the scale lies within this distance of the frame.
inline constexpr double breakRoom = 100;

/// Returns the part of a bar that lies in the frame. The series must have a value at `index`.
Rect barBox(const Plot& plot, const Frame& frame, const PlotSeries& series, std::size_t index);

/// Draws all bars. One that runs off the scale has a break near its end, and one that does not
/// reach the scale is an arrowhead that points toward its value.
void drawBars(Items& items, const Plot& plot, const Frame& frame);

} // namespace relic::chart_layout
