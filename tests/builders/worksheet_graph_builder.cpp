#include "tests/builders/worksheet_graph_builder.h"

#include <bit>

namespace relic::test {
namespace {

constexpr std::size_t seriesCount = 6;

std::string real(double value) {
    return little(8, std::bit_cast<std::int64_t>(value));
}

std::string rangeData(const GraphCells& cells) {
    return little(2, cells.column) + little(2, cells.row) + little(2, cells.lastColumn) +
           little(2, cells.lastRow);
}

std::string scaleData(const GraphScaleSpec& scale) {
    const auto [lower, upper] = scale.limits.value_or(std::array<double, 2>{});
    return bytes({scale.limits ? 0xFF : 0}) + real(lower) + real(upper);
}

} // namespace

std::string graphData(const GraphSpec& graph) {
    std::vector<GraphSeriesSpec> all = graph.series;
    all.resize(seriesCount);
    std::string values;
    std::string labels;
    std::string formats;
    std::string places;
    std::string legends;
    for (const GraphSeriesSpec& series : all) {
        values += rangeData(series.values);
        labels += rangeData(series.labels);
        formats += bytes({series.format});
        places += bytes({series.labelPlace});
        legends += padded(series.legend, 20);
    }
    std::string data = graph.name.empty() ? "" : padded(graph.name, 16);
    data += rangeData(graph.x) + values + labels + bytes({graph.type, graph.grid, 0});
    data += formats + places + scaleData(graph.xScale) + scaleData(graph.yScale);
    for (const std::string& title : {graph.title, graph.secondTitle, graph.xTitle, graph.yTitle}) {
        data += padded(title, 40);
    }
    return data + legends + bytes({graph.xScale.format, graph.yScale.format}) +
           little(2, graph.skip) + bytes({0, 0});
}

WorksheetBuilder& addGraph(WorksheetBuilder& sheet, const GraphSpec& graph) {
    return sheet.record(graph.name.empty() ? 0x2D : 0x2E, graphData(graph));
}

std::string worksheetWithGraphs() {
    const GraphCells quarters{1, 0, 4, 0};
    const GraphCells sales{1, 1, 4, 1};
    const GraphCells costs{1, 2, 4, 2};
    WorksheetBuilder sheet;
    addGraph(sheet, {.name = "SALES",
                     .x = quarters,
                     .series = {{sales, "\\B1"}, {costs, "Costs"}},
                     .title = "Sales and costs",
                     .yTitle = "Dollars",
                     .grid = 1});
    addGraph(sheet, {.name = "SHARES",
                     .type = GraphSpec::Pie,
                     .x = quarters,
                     .series = {{sales}},
                     .title = "Shares of the year"});
    addGraph(sheet, {.type = GraphSpec::Line,
                     .x = quarters,
                     .series = {{.values = costs, .labels = costs, .labelPlace = 4}},
                     .yScale = {.limits = {{0, 200}}, .format = 0x20}});
    sheet.label(0, 0, "'Quarter").label(0, 1, "\"Sales").label(0, 2, "\"Costs");
    constexpr std::array<std::array<double, 2>, 4> numbers{
        {{120, 80}, {150, 60}, {90, 110}, {200, 40}}};
    for (int row = 1; const auto& [sale, cost] : numbers) {
        sheet.label(row, 0, "'Q" + std::to_string(row)).number(row, 1, sale).number(row, 2, cost);
        ++row;
    }
    return sheet.finish();
}

} // namespace relic::test
