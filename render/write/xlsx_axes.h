// The axes and titles of a chart in XLSX.

#pragma once

#include "render/write/xlsx_plot.h"

namespace relic {

/// Returns the elements that put a group of series on the first or the second pair of axes.
std::string axisIds(bool isSecond);

/// Returns the XML of the axes that the series use. `isHorizontal` runs the x axis down the side.
std::string axesXml(const Plot& plot, bool isHorizontal, Report& report);

/// Returns the XML of a chart's title, in one or two lines, or nothing if it has none.
std::string titleXml(const Chart& chart);

} // namespace relic
