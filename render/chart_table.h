// A chart's data as a table, and what `relic info` says about it.

#pragma once

#include "formats/model/document.h"

namespace relic {

/// Adds a warning, after the graph's name if it has one. Only a workbook's graphs have names.
void warnOfGraph(const Chart& chart, const std::string& cause, Report& report);

/// Adds a warning for each of a chart's doubts.
void warnOfDoubts(const Chart& chart, Report& report);

/// A header, and a row for each category or x value. Column A holds those, and each series has one
/// of the columns after it.
Sheet dataTable(const Chart& chart);

/// The data of a drawing's chart. Where no data could be read, the table lists the drawing's texts.
/// The chart's doubts go to `report`.
Sheet chartTable(const Drawing& drawing, const std::vector<Chart>& charts, Report& report);

/// The chart's name and type, its titles, the precision of its values, and a note for each doubt.
std::vector<Property> propertiesOf(const Chart& chart);

} // namespace relic
