#include "tests/builders/worksheet_graph_builder.h"

#include <bit>
#include <cmath>

namespace relic::test {
namespace {

constexpr std::size_t seriesCount = 6;

std::string real(double value) {
    return little(8, std::bit_cast<std::int64_t>(value));
}

/// Encodes the 80-bit number of the 8087.
std::string extended(double value) {
    if (value == 0) {
        return padded("", 10);
    }
    int exponent = 0;
    const double fraction = std::frexp(std::abs(value), &exponent);
    return little(8, static_cast<std::uint64_t>(std::ldexp(fraction, 64))) +
           little(2, exponent + 16382 + (value < 0 ? 0x8000 : 0));
}

std::string scaleData(const GraphScaleSpec& scale) {
    const auto [lower, upper] = scale.limits.value_or(std::array<double, 2>{});
    return bytes({scale.limits ? 0xFF : 0}) + real(lower) + real(upper);
}

struct DosLayout {
    bool hasCountedTexts = false;
    bool hasSheets = false;

    std::string text(const std::string& characters, std::size_t size) const {
        return padded((hasCountedTexts ? little(1, characters.size()) : "") + characters, size);
    }

    std::string corner(int column, int row, int sheet) const {
        return little(2, column) + little(2, row) + (hasSheets ? little(2, sheet) : "");
    }

    std::string range(const GraphCells& cells) const {
        return corner(cells.column, cells.row, cells.sheet) +
               corner(cells.lastColumn, cells.lastRow, cells.lastSheet);
    }
};

/// Encodes a graph up to the end of its axes' formats.
std::string sharedData(const GraphSpec& graph, const DosLayout& layout) {
    std::vector<GraphSeriesSpec> all = graph.series;
    all.resize(seriesCount);
    std::string values;
    std::string labels;
    std::string formats;
    std::string places;
    std::string legends;
    for (const GraphSeriesSpec& series : all) {
        values += layout.range(series.values);
        labels += layout.range(series.labels);
        formats += bytes({series.format});
        places += bytes({series.labelPlace});
        legends += layout.text(series.legend, 20);
    }
    std::string data = graph.name.empty() ? "" : layout.text(graph.name, 16);
    data += layout.range(graph.x) + values + labels + bytes({graph.type, graph.grid, 0});
    data += formats + places + scaleData(graph.xScale) + scaleData(graph.yScale);
    for (const std::string& title : {graph.title, graph.secondTitle, graph.xTitle, graph.yTitle}) {
        data += layout.text(title, 40);
    }
    return data + legends + bytes({graph.xScale.format, graph.yScale.format});
}

std::string release3Settings(const GraphSpec& graph, int number) {
    std::string data = padded(bytes({number}) + graph.name, 178);
    const auto put = [&data](std::size_t offset, const std::string& field) {
        data.replace(offset, field.size(), field);
    };
    put(42, bytes({graph.grid, 0, graph.type}));
    put(60, std::string(seriesCount, '\1'));
    for (std::size_t index = 0; index < graph.series.size(); ++index) {
        put(66 + index, bytes({graph.series[index].format}));
        put(72 + index, bytes({graph.series[index].labelPlace}));
    }
    put(88, little(2, graph.skip));
    for (std::size_t axis = 0; const GraphScaleSpec& scale : {graph.xScale, graph.yScale, {}}) {
        const auto [lower, upper] = scale.limits.value_or(std::array<double, 2>{});
        put(45 + axis, bytes({scale.limits ? 0xFF : 0}));
        put(106 + 4 * axis, bytes({scale.format}));
        put(118 + 10 * axis, extended(lower));
        put(148 + 10 * axis, extended(upper));
        ++axis;
    }
    return data;
}

std::string fileOf(const std::string& header, const std::vector<RecordSpec>& records) {
    std::string file = little(2, 0) + little(2, header.size()) + header;
    for (const RecordSpec& record : records) {
        file += little(2, record.type) + little(2, record.data.size()) + record.data;
    }
    return file + bytes({1, 0, 0, 0});
}

} // namespace

std::string graphData(const GraphSpec& graph) {
    return sharedData(graph, {}) + little(2, graph.skip) + bytes({0, 0});
}

std::string symphonyGraphData(const GraphSpec& graph) {
    return padded(graphData(graph), 499);
}

std::string quattroProGraphData(const GraphSpec& graph, bool hasSheets) {
    return sharedData(graph, {true, hasSheets}) +
           padded(bytes({graph.skip - 1}), hasSheets ? 283 : 279);
}

RecordSpec hiddenRangeRecord(int number, const std::string& name, const GraphCells& cells) {
    return {0x0A, bytes({0, 0, 0x19, number}) + padded(name, 14) + little(2, cells.row) +
                      bytes({cells.sheet, cells.column}) + little(2, cells.lastRow) +
                      bytes({cells.lastSheet, cells.lastColumn})};
}

std::vector<RecordSpec> release3GraphRecords(const GraphSpec& graph, int number) {
    std::vector<RecordSpec> records{{0x11, release3Settings(graph, number)}};
    const auto addRange = [&](int code, const GraphCells& cells) {
        if (cells.column >= 0) {
            records.push_back(hiddenRangeRecord(number, bytes({'G', code}), cells));
        }
    };
    const auto addText = [&](int code, const std::string& text) {
        if (!text.empty()) {
            records.push_back({0x12, bytes({number, code}) + text + '\0'});
        }
    };
    addRange(0x3F, graph.x);
    for (int position = 0; const GraphSeriesSpec& series : graph.series) {
        addRange(0x39 + position, series.values);
        addRange(0x40 + position, series.labels);
        addText(position++, series.legend);
    }
    addText(9, graph.xTitle);
    addText(10, graph.yTitle);
    addText(12, graph.title);
    addText(13, graph.secondTitle);
    return records;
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

std::vector<std::string> otherWorksheetsWithGraphs() {
    const GraphSpec graph{.name = "SALES",
                          .x = {0, 0, 2, 0},
                          .series = {{{0, 1, 2, 1}, "Sales", {0, 1, 2, 1}}},
                          .title = "Sales"};
    const RecordSpec size{0x06, little(4, 0) + little(2, 1) + little(2, 2)};
    std::vector<RecordSpec> symphony{size, {0x40, symphonyGraphData(graph)}};
    std::vector<RecordSpec> quattroPro{size, {0x2E, quattroProGraphData(graph, false)}};
    std::vector<RecordSpec> release3 = release3GraphRecords(graph, 1);
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 2; ++column) {
            const int value = column == 0 ? 1990 + row : 10 * (row + 1);
            symphony.push_back({0x0D, bytes({0xFF, column, 0, row, 0}) + little(2, value)});
            quattroPro.push_back(symphony.back());
            release3.push_back({0x17, bytes({row, 0, 0, column}) + extended(value)});
        }
    }
    return {fileOf(little(2, 0x0405), symphony), fileOf(little(2, 0x5120), quattroPro),
            fileOf(padded(bytes({0, 0x10, 4, 0, 0, 0, 0, 0, 2, 0, 0, 1}), 26), release3)};
}

} // namespace relic::test
