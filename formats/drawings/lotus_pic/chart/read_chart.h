#pragma once

#include "formats/model/chart.h"
#include "formats/model/drawing.h"

namespace relic::lotus_pic {

/// Measures the data of a graph that is laid out as 1-2-3 and Symphony lay theirs out. Where no
/// data can be read with confidence, the chart's type is None.
Chart readChart(const Drawing& drawing);

} // namespace relic::lotus_pic
