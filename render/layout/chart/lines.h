#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// Draws the lines and symbols of a series of points. Its lines break at gaps and end at the frame.
/// Over bars they have a white edge.
void drawPoints(Items& items, const PlotSeries& series, const Frame& frame, bool isOverBars);

/// Draws the bands of an area chart.
void drawBands(Items& items, const Plot& plot, const Frame& frame);

} // namespace relic::chart_layout
