#pragma once

#include "formats/drawings/lotus_pic/chart/marks.h"
#include "formats/model/chart.h"

namespace relic::lotus_pic {

struct Frame;

/// Reads the bars, lines and symbols in a frame, or throws UnreadableChart.
Chart readPlot(const Marks& marks, const Frame& frame);

/// Reads each slice's share of a pie, or throws UnreadableChart.
Chart readPie(const Marks& marks);

} // namespace relic::lotus_pic
