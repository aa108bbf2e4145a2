// libxlsxwriter has no second axis, no bars and lines in one chart and no pulled-out slices, and it
// caches 0 for every formula that a chart plots. So a chart's own XML is written here.

#pragma once

#include "render/write/xlsx_plot.h"

namespace relic {

/// Returns the part of an XLSX file that describes a chart. What it cannot show goes to `report`.
std::string chartXml(const Plot& plot, Report& report);

} // namespace relic
