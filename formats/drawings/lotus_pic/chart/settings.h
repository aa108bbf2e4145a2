// What a picture tells of its graph's settings, as opposed to its data.

#pragma once

#include "formats/drawings/lotus_pic/chart/series.h"

#include <map>

namespace relic::lotus_pic {

/// Maps the places of a series' points, or of its bars' ends, to the indices of their values.
using MarkRows = std::map<GridPoint, std::size_t>;

/// Gives a series' name and style, without any values.
ChartSeries styleOf(const Series& series);

/// Gives each data label to the value whose mark it stands beside.
void addDataLabels(const std::vector<Label>& labels, const MarkRows& rows, ChartSeries& series);

/// Gives the settings of an axis with a scale. Its data reach from position `first` to `last`. The
/// ends of the scale are set if it cuts data off, or is wider than an automatic one would be.
ChartAxis settingsOf(const Axis& axis, const AxisLabels& labels, int first, int last,
                     bool cutsDataOff);

/// Gives the interval at which categories are labelled.
unsigned labelSkipOf(const Chart::Categories& categories);

} // namespace relic::lotus_pic
