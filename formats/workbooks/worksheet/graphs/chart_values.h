#pragma once

#include "formats/workbooks/worksheet/graphs/graph_cells.h"

namespace relic::worksheet::graphs {

/// A series has at most this many values.
inline constexpr std::size_t maxPoints = 16384;

/// Returns a chart with its type, x values, slices and unnamed series, and a doubt for each range
/// that is amiss. If there is nothing to draw, the chart has the type None and one doubt.
Chart readValues(const Definition& graph, GraphCells& cells);

} // namespace relic::worksheet::graphs
