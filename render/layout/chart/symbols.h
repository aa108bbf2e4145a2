#pragma once

#include "formats/model/chart.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

inline constexpr double symbolSize = 34;

/// Returns a series' symbol. As in 1-2-3, the ranges have a square, a plus, a diamond, a triangle,
/// a cross and a triangle that points down.
Item symbolOf(const ChartSeries& series, Point centre, double size = symbolSize);

} // namespace relic::chart_layout
