#pragma once

#include "formats/model/chart.h"
#include "formats/model/drawing.h"
#include "formats/report.h"

namespace relic {

/// Lays a chart out as a finished page, in the pens of formats/model/pens.h. Values that cannot be
/// shown are noted in `report`, but the chart's own doubts are not. A chart of type None gives a
/// page with its titles and the reason.
Drawing drawChart(const Chart& chart, Report& report);

} // namespace relic
