#include "render/layout/chart/draw_chart.h"

#include "render/layout/chart/axes.h"
#include "render/layout/chart/bars.h"
#include "render/layout/chart/data_labels.h"
#include "render/layout/chart/high_low.h"
#include "render/layout/chart/legend.h"
#include "render/layout/chart/lines.h"
#include "render/layout/chart/pie.h"

namespace relic {
namespace chart_layout {
namespace {

constexpr double titleSize = 112;
constexpr double secondTitleSize = 68;

/// The two titles at the head of the page.
class Titles {
public:
    explicit Titles(const Chart& chart)
        : blocks_{fitTitle(chart.title, titleSize, contentArea.width(), {.bold = true}),
                  fitTitle(chart.secondTitle, secondTitleSize, contentArea.width())} {}

    Rect areaBelow() const {
        Rect area = contentArea;
        const double height = blocks_[0].height() + blocks_[1].height();
        area.top += height > 0 ? height + sectionGap / 2 : 0;
        return area;
    }

    /// Centres the titles on `middle`, as far as their width allows.
    void draw(Items& items, double middle) const {
        const double half = std::max(blocks_[0].width, blocks_[1].width) / 2;
        const double x =
            std::max(std::min(middle, contentArea.right - half), contentArea.left + half);
        double top = contentArea.top;
        for (const TextBlock& block : blocks_) {
            block.draw(items, {x, top + block.height() / 2});
            top += block.height();
        }
    }

private:
    std::array<TextBlock, 2> blocks_;
};

void drawNote(Items& items, const Rect& frame, std::string_view note) {
    constexpr std::size_t maxLines = 10;
    const TextBlock text = wrapText(note, textSizes.front(), frame.width() * 0.7, maxLines);
    const Rect ground = boxAround(centreOf(frame), text.width, text.height()).grown(text.size / 4);
    items.push_back({Shape{Path::rectangle(ground), Fill{white}}});
    text.draw(items, centreOf(frame));
}

/// Draws an empty frame that says why it is empty.
void drawReason(Items& items, const Rect& area, const std::string& reason) {
    const Rect frame = area.grown(-sectionGap);
    items.push_back({Shape{.path = Path::rectangle(frame), .stroke = strokeIn(black)}});
    drawNote(items, frame, reason);
}

std::string reasonFor(const Chart& chart) {
    if (chart.type != ChartType::None || chart.doubts.empty()) {
        return "This graph has no values to show.";
    }
    std::string reason = "This graph cannot be drawn";
    std::string_view separator = ": ";
    for (const std::string& doubt : chart.doubts) {
        reason.append(separator).append(doubt);
        separator = "; ";
    }
    return reason.ends_with('.') ? reason : reason + '.';
}

/// Whether a series has no labels, and no values but zeros, as in a worksheet that is yet to be
/// filled in.
bool hasOnlyZeros(const ChartSeries& series) {
    return std::ranges::all_of(series.labels, isBlank) &&
           std::ranges::all_of(series.values, [](const std::optional<Decimal>& value) {
               return !value || *value == Decimal();
           });
}

/// Lines come after all that is filled, so that nothing hides them.
void drawSeries(Items& items, const Plot& plot, const Frame& frame) {
    drawBands(items, plot, frame);
    drawBars(items, plot, frame);
    drawHighLow(items, plot, frame);
    for (const PlotSeries& series : plot.series) {
        if (series.kind == SeriesKind::Points) {
            drawPoints(items, series, frame, plot.lanes > 0);
        }
    }
}

/// Draws a chart with axes, and returns its frame. Draws nothing if the chart has no values.
std::optional<Rect> drawPlot(Items& items, const Chart& chart, Rect area, Report& report) {
    const Plot plot = plotOf(chart, report);
    if (plot.count == 0 || (plot.y.ticks.empty() && plot.secondY.ticks.empty())) {
        return std::nullopt;
    }
    const Legend legend(plot, chart.isHorizontal);
    area.bottom -= legend.height() > 0 ? legend.height() + sectionGap : 0;
    const Axes axes(plot, chart.isHorizontal, area);
    const Frame& frame = axes.frame();
    axes.drawGrid(items);
    const std::size_t withGrid = items.size();
    drawSeries(items, plot, frame);
    const bool hasMarks = items.size() > withGrid;
    axes.draw(items);
    if (!hasMarks && std::ranges::all_of(chart.series, hasOnlyZeros)) {
        drawNote(items, frame.rect, "All values are zero.");
    } else {
        drawDataLabels(items, plot, frame, report);
    }
    legend.draw(items, centreOf(frame.rect).x);
    return frame.rect;
}

Items itemsOf(const Chart& chart, Report& report) {
    const Titles titles(chart);
    const Rect area = titles.areaBelow();
    Items body;
    std::optional<Rect> drawn;
    if (chart.type == ChartType::Pie) {
        drawn = drawPie(body, chart, area, report) ? std::optional(area) : std::nullopt;
    } else if (chart.type != ChartType::None) {
        drawn = drawPlot(body, chart, area, report);
    }
    if (!drawn) {
        drawReason(body, area, reasonFor(chart));
    }
    // The titles come first, so that a PDF's text is in the order of reading.
    Items items;
    titles.draw(items, centreOf(drawn.value_or(area)).x);
    std::ranges::move(body, std::back_inserter(items));
    return items;
}

} // namespace
} // namespace chart_layout

Drawing drawChart(const Chart& chart, Report& report) {
    Drawing drawing{.page = chart_layout::contentArea.grown(chart_layout::pageMargin),
                    .framing = Framing::Exact,
                    .items = chart_layout::itemsOf(chart, report)};
    useGraphPens(drawing);
    return drawing;
}

} // namespace relic
