#pragma once

#include "formats/model/chart.h"

namespace relic {

enum class SeriesKind { Bars, Points, Band, High, Low, Close, Open };

/// How a series of a chart with axes is shown, on a page and in XLSX alike.
SeriesKind kindOf(const Chart& chart, const ChartSeries& series);

} // namespace relic
