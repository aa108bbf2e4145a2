// A chart's data as a table, and what `relic info` says about it.

#pragma once

#include "formats/model/document.h"

namespace relic {

/// The data of a drawing's chart: a header, and a row for each category or x value. Where no data
/// could be read, the table lists the drawing's texts. The chart's doubts go to `report`.
Sheet chartTable(const Drawing& drawing, const std::vector<Chart>& charts, Report& report);

/// The chart's type, its titles, the precision of its values, and a note for each doubt.
std::vector<Property> propertiesOf(const Chart& chart);

} // namespace relic
