#include "render/layout/chart/legend.h"

#include "render/layout/chart/high_low.h"
#include "render/layout/chart/symbols.h"

#include <fmt/core.h>

#include <numeric>

namespace relic::chart_layout {
namespace {

constexpr double maxHeight = 400;
constexpr std::size_t maxEntries = 28;
constexpr double rowEms = 1.35;
constexpr double nameGapEms = 0.45;
constexpr double columnGapEms = 1.5;
// A sample is large enough to show a hatch twice over, or a whole period of dashes beside a symbol.
constexpr double boxWidth = 120;
constexpr double boxHeightEms = 0.9;
constexpr double lineLength = 190;

} // namespace

Legend::Legend(const Plot& plot, bool isHorizontal) : isHorizontal_(isHorizontal) {
    const bool hasTwoAxes = !plot.y.ticks.empty() && !plot.secondY.ticks.empty();
    for (const PlotSeries& series : plot.series) {
        std::string name = series.source->name;
        if (!series.source->hasLegend || isBlank(name)) {
            continue;
        }
        if (hasTwoAxes && series.source->isOnSecondAxis) {
            name += isHorizontal ? " (top axis)" : " (right axis)";
        }
        entries_.push_back({&series, std::move(name)});
    }
    if (entries_.size() > maxEntries) {
        const std::size_t more = entries_.size() - maxEntries + 1;
        entries_.resize(maxEntries);
        entries_.back() = {.name = fmt::format("and {} more", more)};
    }
    double maxNameWidth = contentArea.width();
    for (const double size : textSizes) {
        if (entries_.empty() || arrange(size, maxNameWidth)) {
            return;
        }
    }
    while (!arrange(textSizes.back(), maxNameWidth)) {
        maxNameWidth *= 0.9;
    }
}

/// Finds the fewest rows in which the entries fit the page's width.
bool Legend::arrange(double size, double maxNameWidth) {
    size_ = size;
    for (Entry& entry : entries_) {
        entry.text = wrapText(entry.name, size, maxNameWidth);
    }
    for (rows_ = 1; height() <= maxHeight; ++rows_) {
        columnWidths_.assign((entries_.size() + rows_ - 1) / rows_, 0);
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            double& column = columnWidths_[index % columnWidths_.size()];
            column =
                std::max(column, sampleWidth() + size * nameGapEms + entries_[index].text.width);
        }
        if (width() <= contentArea.width()) {
            return true;
        }
    }
    return false;
}

double Legend::sampleWidth() const {
    const bool hasLines = std::ranges::any_of(entries_, [](const Entry& entry) {
        return entry.series != nullptr && entry.series->kind == SeriesKind::Points &&
               entry.series->source->hasLines;
    });
    return hasLines ? lineLength : boxWidth;
}

double Legend::width() const {
    const double gaps = static_cast<double>(columnWidths_.size() - 1) * size_ * columnGapEms;
    return std::accumulate(columnWidths_.begin(), columnWidths_.end(), gaps);
}

double Legend::height() const {
    return static_cast<double>(rows_) * size_ * rowEms;
}

/// Draws a sample that ends at `end`, so that each is as close to its name as the others.
void Legend::drawSample(Items& items, const PlotSeries& series, Point end) const {
    const ChartSeries& source = *series.source;
    const double height = size_ * boxHeightEms;
    const auto before = [end](double distance) { return end - Point{distance, 0}; };
    if (series.kind == SeriesKind::Bars || series.kind == SeriesKind::Band) {
        const Rect box = boxAround(before(boxWidth / 2), boxWidth, height);
        items.push_back({Shape{Path::rectangle(box), Fill{colorOf(series)}}});
    } else if (series.kind == SeriesKind::Points) {
        if (source.hasLines) {
            items.push_back(
                lineThrough({before(lineLength), end}, colorOf(series), seriesLineWidth));
        }
        if (source.hasSymbols) {
            items.push_back(
                symbolOf(source, before((source.hasLines ? lineLength : symbolSize) / 2)));
        }
    } else {
        drawPriceSample(items, series, before(height / 2), height, isHorizontal_);
    }
}

void Legend::draw(Items& items, double middle) const {
    if (entries_.empty()) {
        return;
    }
    const double left =
        std::clamp(middle - width() / 2, contentArea.left, contentArea.right - width());
    Point start{left, contentArea.bottom - height() + size_ * rowEms / 2};
    std::size_t column = 0;
    for (const Entry& entry : entries_) {
        const Point sampleEnd = start + Point{sampleWidth(), 0};
        if (entry.series != nullptr) {
            drawSample(items, *entry.series, sampleEnd);
        }
        entry.text.draw(items, sampleEnd + Point{size_ * nameGapEms, 0}, HorizontalAnchor::Left,
                        entry.series != nullptr ? colorOf(*entry.series) : black);
        start.x += columnWidths_[column] + size_ * columnGapEms;
        if (++column == columnWidths_.size()) {
            column = 0;
            start = {left, start.y + size_ * rowEms};
        }
    }
}

} // namespace relic::chart_layout
