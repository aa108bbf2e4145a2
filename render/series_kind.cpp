#include "render/series_kind.h"

#include <array>

namespace relic {

SeriesKind kindOf(const Chart& chart, const ChartSeries& series) {
    using enum SeriesKind;
    constexpr std::array prices{High, Low, Close, Open};
    switch (chart.type) {
    case ChartType::Bar:
    case ChartType::StackedBar:
        return Bars;
    case ChartType::Area:
        return Band;
    case ChartType::HighLow:
        if (series.position < prices.size()) {
            return prices.at(series.position);
        }
        [[fallthrough]];
    case ChartType::Mixed:
        return series.isBar ? Bars : Points;
    case ChartType::None:
    case ChartType::Line:
    case ChartType::Xy:
    case ChartType::Pie:
        break;
    }
    return Points;
}

} // namespace relic
