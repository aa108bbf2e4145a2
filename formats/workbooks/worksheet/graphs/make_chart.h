#pragma once

#include "formats/workbooks/worksheet/graphs/graph_cells.h"

namespace relic::worksheet::graphs {

/// Makes a chart, without a name, from a definition and the cells that it names. If there is
/// nothing to draw, the chart has the type None and one doubt.
Chart makeChart(const Definition& graph, GraphCells& cells);

} // namespace relic::worksheet::graphs
