#pragma once

#include "render/write/xlsx_plot.h"

namespace relic {

/// Returns the XML of a series, with its values cached. `index` counts through the whole chart.
std::string seriesXml(const Plot& plot, const PlotSeries& series, std::size_t index);

} // namespace relic
