#include "render/write/xlsx_chart.h"

#include "formats/model/pens.h"
#include "render/chart_table.h"
#include "render/write/xlsx_axes.h"
#include "render/write/xlsx_series.h"
#include "render/write/xlsx_xml.h"

#include <algorithm>

namespace relic {
namespace {

using namespace xml;

/// Returns the shape of the group that a series is in. Prices are lines with only their symbols.
SeriesShape groupOf(const PlotSeries& series) {
    return series.shape == SeriesShape::Price ? SeriesShape::Line : series.shape;
}

/// Writes the groups of series, each of one shape and on one axis.
class GroupWriter {
public:
    GroupWriter(const Plot& plot, bool isHorizontal) : plot_(plot), isHorizontal_(isHorizontal) {
        // A legend lists its entries in this order, and is told which to leave out by their places.
        for (const bool isSecond : {false, true}) {
            const bool hasFirstAxis = !groups_.empty();
            for (const SeriesShape shape :
                 {SeriesShape::Slice, SeriesShape::Area, SeriesShape::Bar, SeriesShape::Line}) {
                add(shape, isSecond, isSecond && hasFirstAxis);
            }
        }
    }

    const std::string& groups() const { return groups_; }

    std::string legend() const {
        if (!hasLegend_ || plot_.chart->type == ChartType::Pie) {
            return "";
        }
        // Programs count the entries of horizontal bars that lie side by side from different ends,
        // and would leave out the wrong ones.
        const bool listsAll = isHorizontal_ && plot_.chart->type != ChartType::StackedBar;
        return element("c:legend", setting("c:legendPos", "b") + (listsAll ? "" : unlisted_) +
                                       flag("c:overlay", false));
    }

private:
    void add(SeriesShape shape, bool isSecond, bool isOverFirst) {
        std::string content;
        for (const PlotSeries& series : plot_.series) {
            if (groupOf(series) != shape) {
                continue;
            }
            if (series.isOnSecondAxis == isSecond) {
                content += next(series);
            } else if (shape == SeriesShape::Bar && !plot_.blankReference.empty()) {
                content += nextSpacer(series);
            }
        }
        if (!content.empty()) {
            groups_ += group(shape, content, isOverFirst);
        }
    }

    std::string next(const PlotSeries& series) {
        if (series.source->hasLegend) {
            hasLegend_ = true;
        } else {
            unlisted_ +=
                element("c:legendEntry", setting("c:idx", count_) + flag("c:delete", true));
        }
        return seriesXml(plot_, series, count_++);
    }

    /// Each axis spreads its bars over a whole category, where they would hide those of the other.
    /// An empty series keeps the place of a bar that is on the other axis.
    std::string nextSpacer(const PlotSeries& bar) {
        const ChartSeries source{.name = " "};
        PlotSeries spacer{.source = &source, .shape = SeriesShape::Bar, .isSpacer = true};
        spacer.numbers.reference = plot_.blankReference;
        spacer.numbers.values.resize(bar.numbers.values.size());
        return next(spacer);
    }

    std::string group(SeriesShape shape, const std::string& series, bool isOverFirst) const {
        const std::string content = flag("c:varyColors", shape == SeriesShape::Slice) + series;
        const std::string axes = axisIds(isOverFirst);
        switch (shape) {
        case SeriesShape::Slice:
            return element("c:pieChart", content + setting("c:firstSliceAng", 0));
        case SeriesShape::Area:
            return element("c:areaChart", setting("c:grouping", "stacked") + content + axes);
        case SeriesShape::Bar:
            return element("c:barChart", bars(content, isOverFirst) + axes);
        case SeriesShape::Price:
        case SeriesShape::Line:
            break;
        }
        if (plot_.chart->type == ChartType::Xy) {
            return element("c:scatterChart",
                           setting("c:scatterStyle", "lineMarker") + content + axes);
        }
        return element("c:lineChart",
                       setting("c:grouping", "standard") + content + flag("c:marker", true) + axes);
    }

    std::string bars(const std::string& content, bool isOverFirst) const {
        // Gaps are in percent of a bar. A stack on the second axis is narrow, so that the one
        // behind it shows.
        constexpr int usualGap = 60;
        constexpr int wideGap = 300;
        const bool isStacked = plot_.chart->type == ChartType::StackedBar;
        return setting("c:barDir", isHorizontal_ ? "bar" : "col") +
               setting("c:grouping", isStacked ? "stacked" : "clustered") + content +
               setting("c:gapWidth", isStacked && isOverFirst ? wideGap : usualGap) +
               setting("c:overlap", isStacked ? 100 : 0);
    }

    const Plot& plot_;
    bool isHorizontal_;
    std::string groups_;
    std::string unlisted_;
    std::size_t count_ = 0;
    bool hasLegend_ = false;
};

/// Whether the chart is written lying down, which XLSX allows only for bars.
bool liesDown(const Plot& plot, Report& report) {
    const Chart& chart = *plot.chart;
    if (!chart.isHorizontal || chart.type == ChartType::Pie) {
        return false;
    }
    const bool hasOnlyBars = std::ranges::all_of(
        plot.series, [](const PlotSeries& series) { return series.shape == SeriesShape::Bar; });
    if (!hasOnlyBars) {
        warnOfGraph(chart, "it is upright in XLSX, where only bars can be horizontal", report);
    }
    return hasOnlyBars;
}

} // namespace

std::string chartXml(const Plot& plot, Report& report) {
    constexpr double frameWidth = 0.75;
    constexpr std::uint32_t white = 0xFFFFFF;
    const Chart& chart = *plot.chart;
    const bool isHorizontal = liesDown(plot, report);
    const GroupWriter writer(plot, isHorizontal);
    std::string area = "<c:layout/>" + writer.groups();
    if (chart.type != ChartType::Pie) {
        area += axesXml(plot, isHorizontal, report);
        area += element("c:spPr", "<a:noFill/>" + outline(graphPens.front(), frameWidth));
    }
    const std::string title = titleXml(chart);
    // Without a title of its own, a chart of one series would get that series' name.
    std::string content = title + flag("c:autoTitleDeleted", title.empty());
    content += element("c:plotArea", area) + writer.legend();
    content += flag("c:plotVisOnly", false);
    content += setting("c:dispBlanksAs", chart.type == ChartType::Area ? "zero" : "gap");
    return R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
           "\n"
           R"(<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart")"
           R"( xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">)" +
           flag("c:roundedCorners", false) + element("c:chart", content) +
           element("c:spPr", solidFill(white) + "<a:ln><a:noFill/></a:ln>") + "</c:chartSpace>";
}

} // namespace relic
