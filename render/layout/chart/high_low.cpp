#include "render/layout/chart/high_low.h"

namespace relic::chart_layout {
namespace {

constexpr double maxTickLength = 40;
constexpr double maxStemWidth = 9;
/// The stems have the first pen, whose lines stay solid in black and white.
constexpr std::size_t stemPosition = 0;

bool isPrice(const PlotSeries& series) {
    using enum SeriesKind;
    return series.kind == High || series.kind == Low || series.kind == Close || series.kind == Open;
}

/// Returns 1 for a tick after the stem, -1 for one before it, and 0 for a price without a tick.
double sideOf(const PlotSeries& series) {
    if (series.kind == SeriesKind::Close) {
        return 1;
    }
    return series.kind == SeriesKind::Open ? -1 : 0;
}

/// Returns the shares of the y axis that the prices of the categories from `first` to `end` cover.
Range reachOf(const Plot& plot, std::size_t first, std::size_t end) {
    Range reach;
    for (const PlotSeries& series : plot.series) {
        for (std::size_t index = first; index < end && isPrice(series); ++index) {
            if (series.values[index]) {
                reach.include(series.values[index]->y);
            }
        }
    }
    return reach;
}

} // namespace

Color colorOf(const PlotSeries& series) {
    return penAt(series.kind == SeriesKind::Low ? stemPosition : series.source->position);
}

void drawHighLow(Items& items, const Plot& plot, const Frame& frame) {
    const auto count = static_cast<double>(plot.count);
    const double pitch = frame.xLength() / count;
    const double width = std::clamp(pitch / 4, thinLineWidth, maxStemWidth);
    const Point tick = frame.xDirection() * std::min(pitch * 0.4, maxTickLength);
    // Stems that would lie on top of each other are drawn as one, without ticks.
    const auto group = static_cast<std::size_t>(std::ceil(thinLineWidth / pitch));
    for (std::size_t first = 0; first < plot.count; first += group) {
        const std::size_t end = std::min(first + group, plot.count);
        const Range reach = reachOf(plot, first, end);
        if (reach.low > 1 || reach.high < 0) {
            continue;
        }
        const double x = static_cast<double>(first + end) / 2 / count;
        const Point low = frame.at(x, std::max(reach.low, 0.0));
        const Point high = frame.at(x, std::min(reach.high, 1.0));
        // A stem of no length is shown as a short dash across it.
        const Point spread = length(high - low) < width ? tick * 0.3 : Point();
        items.push_back(lineThrough({low - spread, high + spread}, penAt(stemPosition), width));
        for (const PlotSeries& series : plot.series) {
            const std::optional<PlotValue>& value = series.values[first];
            if (group == 1 && sideOf(series) != 0 && value && isOnScale(value->y)) {
                const Point start = frame.at(x, value->y);
                items.push_back(
                    lineThrough({start, start + tick * sideOf(series)}, colorOf(series), width));
            }
        }
    }
}

void drawPriceSample(Items& items, const PlotSeries& series, Point centre, double size,
                     bool isHorizontal) {
    const Frame frame{.isHorizontal = isHorizontal};
    const Point up = frame.yDirection() * (size / 2);
    items.push_back(lineThrough({centre - up, centre + up}, penAt(stemPosition), seriesLineWidth));
    if (sideOf(series) != 0) {
        const Point tick = frame.xDirection() * (sideOf(series) * size / 2);
        items.push_back(lineThrough({centre, centre + tick}, colorOf(series), seriesLineWidth));
    }
}

} // namespace relic::chart_layout
