#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// Draws a stem through the prices of each category, with a tick before it for the open and one
/// after it for the close.
void drawHighLow(Items& items, const Plot& plot, const Frame& frame);

/// Returns the colour of a series' marks. The high and the low share that of their stem.
Color colorOf(const PlotSeries& series);

/// Draws the legend's sample for one of the four prices.
void drawPriceSample(Items& items, const PlotSeries& series, Point centre, double size,
                     bool isHorizontal);

} // namespace relic::chart_layout
