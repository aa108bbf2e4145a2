#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// Draws the lines and symbols of a series of points. Its lines break at gaps and end at the frame.
void drawPoints(Items& items, const PlotSeries& series, const Frame& frame);

/// Draws one band of an area chart.
void drawBand(Items& items, const PlotSeries& series, const Frame& frame);

} // namespace relic::chart_layout
