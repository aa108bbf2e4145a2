#pragma once

#include "formats/model/chart.h"
#include "formats/report.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// Draws a pie and its labels in an area. As in 1-2-3, the slices run clockwise from the top, and a
/// negative value has a slice for its size. Returns false, and draws nothing, if all are empty.
bool drawPie(Items& items, const Chart& chart, const Rect& area, Report& report);

} // namespace relic::chart_layout
