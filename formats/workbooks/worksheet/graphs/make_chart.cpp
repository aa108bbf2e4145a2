#include "formats/workbooks/worksheet/graphs/make_chart.h"

#include "formats/workbooks/worksheet/cell_format.h"
#include "formats/workbooks/worksheet/graphs/chart_values.h"
#include "formats/workbooks/worksheet/graphs/fields.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet::graphs {
namespace {

struct ShownCaption {
    std::string text;
    std::optional<Reference> cell;
};

ShownCaption readCaption(const Caption& caption, GraphCells& cells, Chart& chart) {
    std::optional<Corner> place;
    if (caption.cell && caption.cell->fault == Range::Fault::None) {
        place = caption.cell->first;
    } else if (caption.cell) {
        chart.doubts.emplace_back("the cell of one of its titles or legends is not in this file");
    } else if (caption.text.size() > 1 && caption.text.starts_with('\\')) {
        place = cells.locate(trimmed(std::string_view(caption.text).substr(1)));
        if (!place) {
            chart.doubts.push_back(fmt::format(
                "its text {} names no cell or range, and is shown as it is", caption.text));
        }
    }
    if (!place) {
        return {caption.text};
    }
    return {cells.readText(*place), cells.referenceTo(Block(*place, *place), 0, 1)};
}

void nameSeries(const Definition& graph, GraphCells& cells, Chart& chart) {
    for (ChartSeries& series : chart.series) {
        const auto definition =
            std::ranges::find(graph.series, series.position, &SeriesDefinition::position);
        ShownCaption legend = readCaption(definition->legend, cells, chart);
        if (legend.text.empty()) {
            series.name = columnName(series.position);
            continue;
        }
        series.name = std::move(legend.text);
        series.nameCell = std::move(legend.cell);
        series.hasLegend = graph.showsLegends && chart.type != ChartType::Pie;
    }
}

ChartAxis makeAxis(Scale scale, std::string_view name, Chart& chart) {
    if (scale.lower && scale.upper && *scale.lower >= *scale.upper) {
        // Both limits are 0 until the author sets one.
        if (*scale.lower != 0 || *scale.upper != 0) {
            chart.doubts.push_back(fmt::format("the lower limit of its {} scale is not below the "
                                               "upper, so the scale is automatic",
                                               name));
        }
        scale.lower.reset();
        scale.upper.reset();
    }
    const auto limitOf = [&scale](const std::optional<double>& limit) {
        const bool isUsable = limit && (!scale.isLogarithmic || *limit > 0);
        return isUsable ? std::optional(Decimal::of(*limit)) : std::nullopt;
    };
    return {limitOf(scale.lower), limitOf(scale.upper), scale.isLogarithmic,
            lotusFormat(scale.format, Scale::generalFormat).number, scale.hasGrid};
}

void addAxes(const Definition& graph, GraphCells& cells, Chart& chart) {
    chart.xTitle = readCaption(graph.xTitle, cells, chart).text;
    chart.yTitle = readCaption(graph.yTitle, cells, chart).text;
    chart.xAxis = chart.type == ChartType::Xy ? makeAxis(graph.xScale, "x", chart)
                                              : ChartAxis{.hasGrid = graph.xScale.hasGrid};
    chart.yAxis = makeAxis(graph.yScale, "y", chart);
    if (std::ranges::any_of(chart.series, &ChartSeries::isOnSecondAxis)) {
        chart.secondYTitle = readCaption(graph.secondYTitle, cells, chart).text;
        chart.secondYAxis = makeAxis(graph.secondYScale, "second y", chart);
    } else if (graph.secondYScale.hasGrid) {
        chart.yAxis.hasGrid = true;
    }
    chart.labelSkip = chart.type == ChartType::Xy ? 1 : std::max(graph.labelSkip, 1U);
    chart.isHorizontal = graph.isHorizontal;
}

/// Authors hide a series to use it for its data labels, or to stretch the scale. If all are hidden
/// the graph would be blank.
void showHiddenPoints(Chart& chart) {
    const auto isVisible = [](const ChartSeries& series) {
        return series.hasLines || series.hasSymbols || !series.labels.empty();
    };
    const bool hasPoints = chart.type == ChartType::Line || chart.type == ChartType::Xy;
    if (!hasPoints || std::ranges::any_of(chart.series, isVisible)) {
        return;
    }
    for (ChartSeries& series : chart.series) {
        series.hasSymbols = true;
    }
    chart.doubts.emplace_back("it has neither lines nor symbols, so it is drawn with symbols");
}

Chart fillChart(const Definition& graph, GraphCells& cells) {
    Chart chart = readValues(graph, cells);
    chart.title = readCaption(graph.title, cells, chart).text;
    chart.secondTitle = readCaption(graph.secondTitle, cells, chart).text;
    if (chart.type == ChartType::None) {
        // Only the reason that there is nothing to draw is worth telling.
        chart.doubts.resize(1);
        return chart;
    }
    chart.doubts.insert(chart.doubts.begin(), graph.doubts.begin(), graph.doubts.end());
    nameSeries(graph, cells, chart);
    if (chart.type != ChartType::Pie) {
        addAxes(graph, cells, chart);
    }
    showHiddenPoints(chart);
    return chart;
}

} // namespace

Chart makeChart(const Definition& graph, GraphCells& cells) {
    try {
        return fillChart(graph, cells);
    } catch (const GraphCells::Exhausted& error) {
        return {.doubts = {error.what()}};
    }
}

} // namespace relic::worksheet::graphs
