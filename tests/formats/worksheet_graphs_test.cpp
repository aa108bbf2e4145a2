#include "formats/model/number_format.h"
#include "formats/workbooks/worksheet/graphs/read_graphs.h"
#include "tests/builders/worksheet_graph_builder.h"
#include "tests/support/files.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using worksheet::Program;
using Records = std::vector<RecordSpec>;

constexpr GraphCells months{1, 0, 3, 0};
constexpr GraphCells sales{1, 1, 3, 1};
constexpr GraphCells costs{1, 2, 3, 2};
constexpr GraphCells awkward{0, 3, 5, 3};
constexpr GraphCells codes{1, 4, 3, 4};
constexpr GraphCells nothing{20, 1, 22, 1};

/// Makes a sheet from rows of texts, of which those that look like numbers become numbers.
Sheet sheetOf(std::string name, const std::vector<std::vector<std::string>>& rows) {
    Sheet sheet{std::move(name)};
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
        for (std::uint32_t column = 0; column < rows[row].size(); ++column) {
            const std::string& text = rows[row][column];
            if (const std::optional<Decimal> number = Decimal::parse(text)) {
                sheet.cells.push_back({row, column, *number});
            } else if (!text.empty()) {
                sheet.cells.push_back({row, column, text});
            }
        }
    }
    return sheet;
}

Workbook workbook() {
    return {{sheetOf("One", {{"Month", "Sales", "Costs", "Head"},
                             {" Jan ", "10", "4", "1", "3"},
                             {"Feb", "20", "5", "", "102"},
                             {"Mar", "30", "6.123456789", "ERR"},
                             {"Apr", "", "", "NA"},
                             {"", "", "", "2"}}),
             sheetOf("Two", {{"Other"}, {"", "7"}, {"", "8"}})},
            {{"Heading", {.first = {0, 2}, .sheet = "One"}}}};
}

Document read(Program program, const Records& specs, Workbook cells = workbook()) {
    std::vector<worksheet::Record> records;
    for (const RecordSpec& spec : specs) {
        records.push_back({static_cast<std::uint16_t>(spec.type), 0, asBytes(spec.data)});
    }
    Document document{std::move(cells)};
    const auto decodeText = [](ByteView text) { return std::string(asText(text)); };
    worksheet::readGraphs(program, records, decodeText, document);
    return document;
}

RecordSpec recordOf(const GraphSpec& graph) {
    return {graph.name.empty() ? 0x2D : 0x2E, graphData(graph)};
}

Chart onlyChart(const Document& document) {
    EXPECT_EQ(document.report.status().describe(), "ok");
    EXPECT_EQ(document.charts.size(), 1U);
    return document.charts.at(0);
}

Chart chartOf(const GraphSpec& graph) {
    return onlyChart(read(Program::Lotus2, {recordOf(graph)}));
}

std::string patched(std::string data, std::size_t offset, const std::string& field) {
    return data.replace(offset, field.size(), field);
}

/// Returns a series' values, with a dash for each gap.
std::string valuesOf(const Chart& chart, std::size_t series = 0) {
    std::string text;
    for (const std::optional<Decimal>& value : chart.series.at(series).values) {
        text += (text.empty() ? "" : " ") + (value ? value->rounded(2).plain() : "-");
    }
    return text;
}

std::vector<std::string> xOf(const Chart& chart) {
    if (const auto* categories = std::get_if<Chart::Categories>(&chart.x)) {
        return *categories;
    }
    std::vector<std::string> texts;
    for (const Decimal& value : std::get<Chart::XValues>(chart.x)) {
        texts.push_back(value.plain());
    }
    return texts;
}

std::string nameOf(const std::optional<Reference>& cells) {
    return cells ? cells->sheet + "!" + cells->name() : "none";
}

std::string limitsOf(const ChartAxis& axis) {
    return (axis.minimum ? axis.minimum->plain() : "auto") + " to " +
           (axis.maximum ? axis.maximum->plain() : "auto");
}

std::vector<std::string> graphNames(const Document& document) {
    std::vector<std::string> names;
    names.reserve(document.charts.size());
    for (const Chart& chart : document.charts) {
        names.push_back(chart.name);
    }
    return names;
}

std::string warningsOf(const Document& document) {
    EXPECT_FALSE(document.report.damage());
    return document.report.status().describe();
}

TEST(WorksheetGraphs, AFileGivesItsGraphs) {
    const Document document = decodeFile(worksheetWithGraphs());
    EXPECT_EQ(warningsOf(document), "ok");
    ASSERT_THAT(graphNames(document), ElementsAre("SALES", "SHARES", "CURRENT"));
    EXPECT_THAT(xOf(document.charts[0]), ElementsAre("Q1", "Q2", "Q3", "Q4"));
    EXPECT_EQ(document.charts[0].series[0].name, "Sales");
    EXPECT_EQ(valuesOf(document.charts[0], 1), "80 60 110 40");
    for (const std::string& file : otherWorksheetsWithGraphs()) {
        const Chart chart = onlyChart(decodeFile(file));
        EXPECT_THAT(xOf(chart), ElementsAre("1990", "1991", "1992"));
        EXPECT_EQ(valuesOf(chart), "10 20 30");
    }
}

TEST(WorksheetGraphs, EverySettingOfRelease2IsRead) {
    const Chart chart =
        chartOf({.name = "ALL",
                 .type = GraphSpec::Line,
                 .x = months,
                 .series = {{sales, "Income", costs, 2, 1}, {}, {costs, "", {}, 0, 2}},
                 .title = " First ",
                 .secondTitle = "Second",
                 .xTitle = "Across",
                 .yTitle = std::string(40, 'y'),
                 .grid = 1,
                 .xScale = {.limits = {{1, 2}}},
                 .yScale = {.limits = {{-5, 40.5}}, .format = 0x22},
                 .skip = 2});
    EXPECT_EQ(chart.type, ChartType::Line);
    EXPECT_THAT(chart.doubts, IsEmpty());
    EXPECT_THAT(
        (std::vector{chart.name, chart.title, chart.secondTitle, chart.xTitle, chart.yTitle}),
        ElementsAre("ALL", "First", "Second", "Across", std::string(40, 'y')));
    EXPECT_THAT(xOf(chart), ElementsAre("Jan", "Feb", "Mar"));
    EXPECT_EQ(nameOf(chart.xCells), "One!$A$2:$A$4");
    ASSERT_EQ(chart.series.size(), 2U);
    const ChartSeries& first = chart.series[0];
    EXPECT_EQ(first.name, "Income");
    EXPECT_TRUE(first.hasLegend && first.hasLines && !first.hasSymbols);
    EXPECT_THAT(first.labels, ElementsAre("4", "5", "6.123457"));
    EXPECT_EQ(first.labelPlace, LabelPlace::Below);
    EXPECT_EQ(nameOf(first.valueCells), "One!$B$2:$B$4");
    EXPECT_EQ(nameOf(first.labelCells), "One!$C$2:$C$4");
    const ChartSeries& third = chart.series[1];
    EXPECT_EQ(third.name, "C");
    EXPECT_EQ(third.position, 2U);
    EXPECT_TRUE(!third.hasLegend && !third.hasLines && third.hasSymbols);
    EXPECT_TRUE(chart.yAxis.hasGrid && !chart.xAxis.hasGrid);
    EXPECT_EQ(limitsOf(chart.xAxis), "auto to auto");
    EXPECT_EQ(limitsOf(chart.yAxis), "-5 to 40.5");
    EXPECT_EQ(formatNumber(Decimal::of(-1234.5), chart.yAxis.format), "($1,234.50)");
    EXPECT_EQ(chart.labelSkip, 2U);
}

TEST(WorksheetGraphs, TypesAndAxisFormats) {
    for (const auto& [code, type] : {std::pair{0, ChartType::Xy},
                                     {1, ChartType::Bar},
                                     {2, ChartType::Pie},
                                     {4, ChartType::Line},
                                     {5, ChartType::StackedBar},
                                     {7, ChartType::HighLow}}) {
        const Chart chart = chartOf({.type = code, .x = costs, .series = {{sales}}});
        EXPECT_EQ(chart.type, type);
        EXPECT_THAT(chart.doubts, IsEmpty());
    }
    EXPECT_THAT(chartOf({.type = 99, .series = {{sales}}}).doubts,
                ElementsAre(HasSubstr("unknown type 99")));
    for (const auto& [code, shown] : {std::pair{0x01, "31000.5"},
                                      {0x12, "3.1E+04"},
                                      {0x30, "3100050%"},
                                      {0xF2, "14-Nov-84"},
                                      {0x7C, "12:00"}}) {
        const Chart chart = chartOf({.series = {{sales}}, .yScale = {.format = code}});
        EXPECT_EQ(formatNumber(Decimal::of(31000.5), chart.yAxis.format), shown);
    }
    const std::string later = graphData({.series = {{sales}}}) + bytes({0, 1, 0, 0});
    EXPECT_THAT(onlyChart(read(Program::Lotus2, {{0x2D, later}})).doubts,
                ElementsAre(HasSubstr("release 2.3")));
}

TEST(WorksheetGraphs, TheCurrentGraphShowsOnlyIfItAddsSomething) {
    const auto namesWith = [](const RecordSpec& current) {
        const Document document =
            read(Program::Lotus1, {current, recordOf({.name = "Current", .series = {{sales}}})});
        EXPECT_EQ(warningsOf(document), "ok");
        return graphNames(document);
    };
    EXPECT_THAT(namesWith(recordOf({.series = {{costs}}})), ElementsAre("CURRENT", "Current 2"));
    const std::string leftOver("\0old", 4);
    for (const RecordSpec& current :
         {recordOf({.series = {{sales}, {{}, "Unused"}}, .title = leftOver}),
          recordOf({.x = months, .title = "No data"}),
          recordOf({.type = GraphSpec::Xy, .series = {{.values = {730, 4, 16, 255}, .format = 0}}}),
          RecordSpec{0x2D, std::string(437, '\0')}, RecordSpec{0x2D, ""}}) {
        EXPECT_THAT(namesWith(current), ElementsAre("Current"));
    }
}

TEST(WorksheetGraphs, TextsComeFromCells) {
    const Chart chart =
        chartOf({.series = {{sales, "\\$b$1"}, {costs, "\\HEADING"}, {costs, "\\Z9"}},
                 .title = "\\A2..A4",
                 .secondTitle = "\\B:A1",
                 .xTitle = "\\LOST"});
    EXPECT_THAT((std::vector{chart.title, chart.secondTitle, chart.xTitle, chart.series[0].name,
                             chart.series[1].name, chart.series[2].name}),
                ElementsAre("Jan", "Other", "\\LOST", "Sales", "Costs", "C"));
    EXPECT_EQ(nameOf(chart.series[1].nameCell), "One!$C$1");
    EXPECT_THAT(chart.doubts, ElementsAre(HasSubstr("\\LOST names no cell")));
}

TEST(WorksheetGraphs, RangeBShadesAPie) {
    const Chart pie = chartOf(
        {.type = GraphSpec::Pie, .x = {1, 0, 4, 0}, .series = {{{1, 1, 9, 1}}, {codes}, {costs}}});
    ASSERT_EQ(pie.series.size(), 1U);
    EXPECT_EQ(valuesOf(pie), "10 20 30");
    ASSERT_EQ(pie.slices.size(), 3U);
    EXPECT_TRUE(pie.slices[0].shade == 3U && !pie.slices[0].isPulledOut);
    EXPECT_TRUE(pie.slices[1].shade == 2U && pie.slices[1].isPulledOut);
    EXPECT_FALSE(pie.slices[2].shade);
    EXPECT_THAT(chartOf({.type = GraphSpec::Pie, .series = {{sales}, {nothing}}}).slices,
                IsEmpty());
}

TEST(WorksheetGraphs, RangesThatTheProgramDrewRaiseNoDoubt) {
    const Chart mixed = chartOf({.series = {{awkward}, {{3, 1, 1, 1}}, {nothing}}});
    EXPECT_EQ(valuesOf(mixed, 0), "0 1 - - - 2");
    EXPECT_EQ(valuesOf(mixed, 1), "10 20 30 - - -");
    EXPECT_EQ(valuesOf(mixed, 2), "- - - - - -");
    EXPECT_EQ(nameOf(mixed.series[1].valueCells), "One!$B$2:$B$4");
    EXPECT_THAT(mixed.doubts, IsEmpty());

    const Chart longRanges = chartOf({.x = {1, 0, 8191, 0}, .series = {{{1, 1, 8191, 1}}}});
    EXPECT_THAT(xOf(longRanges), ElementsAre("Jan", "Feb", "Mar", "Apr"));
    EXPECT_EQ(valuesOf(longRanges), "10 20 30 -");
    EXPECT_EQ(nameOf(longRanges.series[0].valueCells), "One!$B$2:$B$5");
    EXPECT_THAT(longRanges.doubts, IsEmpty());

    EXPECT_EQ(nameOf(chartOf({.series = {{{1, 1, 1, 3}}}}).series[0].valueCells), "One!$B$2:$D$2");
}

TEST(WorksheetGraphs, RangesThatAreAmissRaiseADoubt) {
    const Chart block = chartOf({.series = {{{1, 1, 2, 2}}}});
    EXPECT_EQ(valuesOf(block), "10 20 4 5");
    EXPECT_EQ(nameOf(block.series[0].valueCells), "none");
    EXPECT_THAT(block.doubts, ElementsAre(HasSubstr("column by column")));

    const Chart chart = chartOf({.x = {1, 0, -1, -1},
                                 .series = {{{1, 1, 60000, 1}}, {{0, 300, 3, 300}}, {months}},
                                 .yScale = {.limits = {{9, 3}}}});
    EXPECT_EQ(valuesOf(chart), "10 20 30");
    EXPECT_EQ(limitsOf(chart.yAxis), "auto to auto");
    EXPECT_THAT(chart.doubts,
                ElementsAre(HasSubstr("A runs off the sheet"), HasSubstr("B lies off the sheet"),
                            HasSubstr("X was deleted"), HasSubstr("C holds only labels"),
                            HasSubstr("lower limit")));

    const Chart hidden =
        chartOf({.type = GraphSpec::Line, .series = {{.values = sales, .format = 0}}});
    EXPECT_TRUE(hidden.series[0].hasSymbols);
    EXPECT_THAT(hidden.doubts, ElementsAre(HasSubstr("neither lines nor symbols")));
}

TEST(WorksheetGraphs, AGraphWithoutNumbersSaysWhy) {
    for (const auto& [graph, why] : std::vector<std::pair<GraphSpec, std::string>>{
             {{.name = "N"}, "it has no data range"},
             {{.series = {{nothing}}}, "its ranges hold no numbers"},
             {{.series = {{months}}}, "its ranges hold no numbers"},
             {{.series = {{{1, 1, -1, -1}}}}, "its range A was deleted from the sheet"},
             {{.type = GraphSpec::Pie, .series = {{}, {sales}}}, "it is a pie without a range A"},
             {{.type = GraphSpec::Xy, .x = {2, 3, 5, 3}, .series = {{sales}, {{1, 1, 4, 1}}}},
              "none of its points has both an x and a y value"}}) {
        const Chart chart = chartOf(graph);
        EXPECT_EQ(chart.type, ChartType::None);
        EXPECT_THAT(chart.doubts, ElementsAre(why));
    }
    EXPECT_EQ(chartOf({.series = {{nothing}}, .title = "Kept"}).title, "Kept");
}

TEST(WorksheetGraphs, XyGraphs) {
    const auto xy = [](GraphCells x, GraphCells y) {
        return chartOf({.type = GraphSpec::Xy, .x = x, .series = {{y}}, .xScale = {{{0, 50}}}});
    };
    const Chart plain = xy(sales, costs);
    EXPECT_THAT(xOf(plain), ElementsAre("10", "20", "30"));
    EXPECT_EQ(limitsOf(plain.xAxis), "0 to 50");

    const Chart broken = xy({1, 3, 9, 3}, {1, 3, 9, 3});
    EXPECT_THAT(xOf(broken), ElementsAre("1", "1", "1", "1", "2"));
    EXPECT_EQ(valuesOf(broken), "1 - - - 2");
    EXPECT_THAT(broken.doubts, IsEmpty());

    const Chart late = xy({0, 4, 2, 4}, sales);
    EXPECT_THAT(xOf(late), ElementsAre("3", "102"));
    EXPECT_EQ(nameOf(late.series[0].valueCells), "One!$B$3:$B$4");
    EXPECT_THAT(late.doubts, ElementsAre(HasSubstr("no value for 1 of its points")));

    for (const GraphCells& x : {months, GraphCells()}) {
        const Chart chart = xy(x, sales);
        EXPECT_EQ(chart.type, ChartType::Line);
        EXPECT_THAT(chart.doubts, ElementsAre(HasSubstr("evenly spaced")));
    }
}

TEST(WorksheetGraphs, Symphony) {
    const GraphSpec prices{
        .name = "PRICES", .type = 3, .series = {{sales}, {costs}}, .yScale = {{{0, 100}}}};
    const std::string logarithmic = patched(symphonyGraphData(prices), 481, "\xFF");
    const Chart chart = onlyChart(read(
        Program::Symphony, {{0x40, symphonyGraphData({.name = "MAIN"})}, {0x40, logarithmic}}));
    EXPECT_EQ(chart.name, "PRICES");
    EXPECT_EQ(chart.type, ChartType::HighLow);
    EXPECT_TRUE(chart.yAxis.isLogarithmic);
    EXPECT_EQ(limitsOf(chart.yAxis), "auto to 100");
}

TEST(WorksheetGraphs, QuattroProForDos) {
    constexpr std::size_t settings = 433;
    const GraphSpec graph{
        .series = {{sales, "In", costs, 1}, {costs, "Out", costs, 5}}, .title = "Both", .skip = 3};
    std::string data = quattroProGraphData(graph, false);
    data = patched(data, settings + 98, bytes({1, 2}));
    data = patched(data, settings + 127, "\5Right");
    data = patched(data, settings + 195, "\1");
    const Chart chart = onlyChart(read(Program::QuattroProDos, {{0x2D, data}}));
    EXPECT_EQ(chart.type, ChartType::Mixed);
    EXPECT_EQ(chart.title + chart.secondYTitle + chart.series[1].name, "BothRightOut");
    EXPECT_TRUE(chart.series[0].isBar && !chart.series[1].isBar && chart.series[1].isOnSecondAxis);
    EXPECT_TRUE(chart.secondYAxis.isLogarithmic && !chart.yAxis.isLogarithmic);
    EXPECT_EQ(chart.series[0].labelPlace, LabelPlace::Left);
    EXPECT_THAT(chart.series[1].labels, IsEmpty());
    EXPECT_EQ(chart.labelSkip, 3U);

    const auto named = [](const std::string& name, int type) {
        const GraphSpec spec{.name = name, .type = type, .series = {{{1, 1, 2, 1, 1, 1}}}};
        return RecordSpec{0x2E, quattroProGraphData(spec, true)};
    };
    const Document document = read(Program::QuattroPro5Dos, {{0xB8, "\x0B"},
                                                             named("RIBBON", 1),
                                                             named("AREA", 3),
                                                             named("LEVEL", 8),
                                                             named("TEXT", 9)});
    ASSERT_THAT(graphNames(document), ElementsAre("RIBBON", "AREA", "LEVEL"));
    EXPECT_THAT(document.charts[0].doubts,
                ElementsAre("it is a 3-D graph, which is drawn as lines"));
    EXPECT_EQ(document.charts[1].type, ChartType::Area);
    EXPECT_EQ(nameOf(document.charts[1].series[0].valueCells), "Two!$B$2:$B$3");
    EXPECT_TRUE(document.charts[2].isHorizontal);
    EXPECT_THAT(warningsOf(document), HasSubstr("graph TEXT is left out"));
}

TEST(WorksheetGraphs, Works) {
    const std::string noCell = little(4, 0xFFFF);
    std::string axes = padded(little(2, 0x10), 107) + little(4, 0);
    axes = padded(patched(axes, 19, "\x1A") + noCell + noCell + noCell + noCell, 141);
    std::string series = "\1" + little(4, 1) + "\2" + noCell;
    series = padded(series, 30);
    const GraphSpec graph{.series = {{sales}, {costs}}, .yScale = {{{2, 0}}}};
    const Chart chart = onlyChart(read(Program::Lotus1, {recordOf(graph),
                                                         {0x41, padded("Chart1", 16)},
                                                         {0x5414, axes},
                                                         {0x5415, series},
                                                         {0x5416, bytes({1, 0, 0, 0, 0, 3})}}));
    EXPECT_EQ(chart.type, ChartType::Mixed);
    EXPECT_EQ(chart.name + chart.title + chart.series[0].name, "Chart1MonthSales");
    EXPECT_TRUE(chart.series[1].isOnSecondAxis && chart.series[1].hasLines);
    EXPECT_FALSE(chart.series[1].hasSymbols);
    EXPECT_TRUE(chart.yAxis.isLogarithmic && chart.yAxis.hasGrid);
    EXPECT_EQ(limitsOf(chart.yAxis), "2 to auto");
    EXPECT_THAT(chart.doubts, IsEmpty());
    const Document radar =
        read(Program::WorksWindows, {recordOf({.type = 6, .series = {{sales}}})});
    EXPECT_THAT(onlyChart(radar).doubts, ElementsAre(HasSubstr("radar")));
}

TEST(WorksheetGraphs, Release3) {
    constexpr int mixed = 7;
    GraphSpec graph{.type = mixed,
                    .x = months,
                    .series = {{sales, "In"}, {}, {}, {{1, 1, 1, 1, 0, 1}, "", costs, 4, 1}},
                    .title = "Deep",
                    .yTitle = "Up",
                    .yScale = {{{-2.5, 1000}}}};
    Records records = release3GraphRecords(graph, 0);
    graph.name = "BOTH";
    std::ranges::copy(release3GraphRecords(graph, 1), std::back_inserter(records));
    std::ranges::reverse(records);
    const Chart chart = onlyChart(read(Program::Lotus3, records));
    EXPECT_EQ(chart.type, ChartType::Mixed);
    EXPECT_EQ(chart.name + chart.title + chart.yTitle + chart.series[0].name, "BOTHDeepUpIn");
    EXPECT_TRUE(chart.series[0].isBar && !chart.series[1].isBar && !chart.series[1].hasSymbols);
    EXPECT_EQ(valuesOf(chart, 1), "10 7 -");
    EXPECT_EQ(nameOf(chart.series[1].valueCells), "none");
    EXPECT_EQ(limitsOf(chart.yAxis), "-2.5 to 1000");
    EXPECT_THAT(chart.doubts, IsEmpty());

    Records areas =
        release3GraphRecords({.type = 0, .series = {{.values = sales, .format = 4}}}, 1);
    areas.push_back({0x12, bytes({1, 14}) + "Source"});
    EXPECT_EQ(onlyChart(read(Program::Lotus3, areas)).type, ChartType::Area);
    EXPECT_THAT(onlyChart(read(Program::Lotus3, areas)).doubts,
                ElementsAre(HasSubstr("footnotes")));
}

TEST(WorksheetGraphs, Release4HasMoreSeries) {
    Records records = release3GraphRecords({.name = "Chart 1", .series = {{sales}}}, 2);
    records[0].data = patched(records[0].data, 82, "\1");
    records.push_back(hiddenRangeRecord(2, "GG'", costs));
    records.push_back(hiddenRangeRecord(2, "GH#", codes));
    records.push_back(hiddenRangeRecord(2, "GR", {0, 0, 0, 0}));
    records.push_back({0x1B, little(2, 0x2A32) + little(4, 2) + "\7Eighth"});
    const Chart chart = onlyChart(read(Program::Lotus4, records));
    EXPECT_EQ(chart.type, ChartType::StackedBar);
    ASSERT_EQ(chart.series.size(), 3U);
    EXPECT_EQ(chart.title + chart.series[1].name + chart.series[2].name, "MonthEighthT");
    EXPECT_EQ(valuesOf(chart, 2), "3 102 -");
}

TEST(WorksheetGraphs, QuattroProForWindowsGivesItsRanges) {
    const Chart chart = onlyChart(
        read(Program::QuattroProWindows, {{0x0B, bytes({5, 0, 1, 1, 'N', 0, 0, 1, 1, 1, 0})},
                                          {0x259, "<Active Graph>"},
                                          {0x2BF, bytes({0, 0x0C, 0, 0, 0, 0})},
                                          {0x25A, ""},
                                          {0x259, "Graph1"},
                                          {0x2C6, bytes({0, 0x10, 1, 0, 1, 0xE0, 1, 0, 3, 0xE0})},
                                          {0x2C6, bytes({0, 0x20, 5, 0})},
                                          {0x25A, ""}}));
    EXPECT_EQ(chart.name, "Graph1");
    EXPECT_EQ(valuesOf(chart, 0), "10 20 30");
    EXPECT_EQ(valuesOf(chart, 1), "7 - -");
    EXPECT_THAT(chart.doubts, ElementsAre(HasSubstr("only its ranges are read")));
}

TEST(WorksheetGraphs, GraphsThatAreNotReadAreWarnedOf) {
    std::string unused(378, ' ');
    for (int series = 0; series < 6; ++series) {
        unused += padded(padded("", 6) + bytes({0, 0, 1, 0, 0, 0, 1, 0}), 48);
    }
    EXPECT_EQ(warningsOf(read(Program::Quattro, {{0x2D, unused}})), "ok");
    EXPECT_EQ(warningsOf(read(Program::QuattroPro9, {{0x2F08, little(2, 0)}})), "ok");
    const std::vector<std::pair<Program, Records>> files{
        {Program::Quattro, {{0x2E, patched(unused, 0, "\4Plan")}}},
        {Program::Lotus97, {{0x39A, ""}, {0x500, little(4, 0) + little(2, 4) + "Plan"}}},
        {Program::QuattroPro9, {{0x2184, little(3, 4) + "Plan"}, {0x2F08, little(2, 1)}}},
        {Program::Lotus2, {{0x2E, graphData({.name = "Plan"}).substr(0, 200)}}},
        {Program::Lotus3, {{0x11, "\1Plan"}}}};
    for (const auto& [program, records] : files) {
        const Document document = read(program, records);
        EXPECT_THAT(document.charts, IsEmpty());
        EXPECT_THAT(warningsOf(document), HasSubstr("graph Plan is left out"));
    }
    EXPECT_THAT(warningsOf(read(Program::Works6, {{0x1002, ""}})),
                HasSubstr("a graph is left out"));
}

TEST(WorksheetGraphs, TheWorkIsBounded) {
    Workbook cells = workbook();
    cells.sheets[0].cells.push_back({8191, 255, Decimal::of(1)});
    const GraphSeriesSpec whole{{0, 0, 8191, 255}};
    Records records;
    for (int number = 0; number < 2000; ++number) {
        records.push_back(recordOf({.name = std::to_string(number), .series = {6, whole}}));
    }
    const Document document = read(Program::Lotus2, records, cells);
    EXPECT_THAT(warningsOf(document), HasSubstr("only the first 256 graphs of 2000"));
    ASSERT_EQ(document.charts.size(), 256U);
    EXPECT_THAT(document.charts.front().doubts.at(0), HasSubstr("only the first 16384 cells"));
    EXPECT_THAT(document.charts.back().doubts, ElementsAre(HasSubstr("more than 500000 cells")));
}

std::size_t sizeOf(const Reference& cells) {
    const CellAddress last = cells.last.value_or(cells.first);
    EXPECT_TRUE(last.row == cells.first.row || last.column == cells.first.column);
    return last.row - cells.first.row + last.column - cells.first.column + 1;
}

void expectInvariants(const Chart& chart) {
    if (chart.type == ChartType::None) {
        EXPECT_TRUE(chart.series.empty() && chart.doubts.size() == 1);
        return;
    }
    const std::size_t count = xOf(chart).size();
    EXPECT_GT(count, 0U);
    EXPECT_EQ(chart.type == ChartType::Xy, std::holds_alternative<Chart::XValues>(chart.x));
    EXPECT_TRUE(chart.type == ChartType::Pie ? chart.series.size() == 1 : !chart.series.empty());
    EXPECT_TRUE(chart.slices.empty() || chart.slices.size() == count);
    EXPECT_GT(chart.labelSkip, 0U);
    for (const ChartSeries& series : chart.series) {
        EXPECT_EQ(series.values.size(), count);
        EXPECT_TRUE(series.labels.empty() || series.labels.size() == count);
        for (const auto& cells : {chart.xCells, series.valueCells, series.labelCells}) {
            EXPECT_TRUE(!cells || sizeOf(*cells) <= count);
        }
    }
    for (const ChartAxis& axis : {chart.xAxis, chart.yAxis, chart.secondYAxis}) {
        EXPECT_TRUE(!axis.minimum || !axis.maximum ||
                    axis.minimum->toDouble() < axis.maximum->toDouble());
    }
}

TEST(WorksheetGraphs, RandomRecordsKeepTheInvariantsAndNamesNeedNoCells) {
    std::mt19937 random(1);
    const auto below = [&random](std::size_t limit) { return static_cast<int>(random() % limit); };
    const auto range = [&below] {
        const int column = below(7) - 1;
        return GraphCells{below(7), column,  below(9), below(4) > 0 ? column : below(7),
                          0,        below(2)};
    };
    for (int round = 0; round < 1000; ++round) {
        const GraphSpec graph{.name = "G",
                              .type = below(10),
                              .x = range(),
                              .series = {{range(), "\\A1", range()}, {range(), "", range()}},
                              .yScale = {{{1.0 * below(3), 1.0 * below(3)}}},
                              .skip = below(3)};
        std::vector<std::pair<Program, Records>> files{
            {Program::Lotus2, {recordOf(graph)}},
            {Program::Symphony, {{0x40, symphonyGraphData(graph)}}},
            {Program::WorksWindows, {recordOf(graph), {0x5414, padded("", 141)}}},
            {Program::QuattroPro5Dos, {{0x2E, quattroProGraphData(graph, true)}}},
            {Program::Lotus4, release3GraphRecords(graph, 1)}};
        auto& [program, records] = files.at(random() % files.size());
        for (int damage = below(8); damage > 0; --damage) {
            std::string& data = records.at(random() % records.size()).data;
            if (below(20) == 0) {
                data.resize(1 + random() % data.size());
            }
            data.at(random() % data.size()) = static_cast<char>(random());
        }
        SCOPED_TRACE(round);
        const Document document = read(program, records);
        std::ranges::for_each(document.charts, expectInvariants);
        EXPECT_EQ(graphNames(read(program, records, {})), graphNames(document));
    }
}

/// Expects a worksheet's first graph to be the one in a picture, up to a number of points.
void expectPicture(const fs::path& corpus, const std::string& worksheet, const std::string& picture,
                   std::size_t unchangedPoints) {
    SCOPED_TRACE(worksheet);
    const Chart ours = decodeFile(readFile(corpus / "worksheets" / worksheet)).charts.at(0);
    const Chart drawn = decodeFile(readFile(corpus / "lotus-pic" / picture)).charts.at(0);
    EXPECT_THAT(ours.doubts, IsEmpty());
    EXPECT_EQ(ours.type, drawn.type);
    EXPECT_EQ((std::vector{ours.title, ours.secondTitle, ours.xTitle, ours.yTitle}),
              (std::vector{drawn.title, drawn.secondTitle, drawn.xTitle, drawn.yTitle}));
    ASSERT_EQ(xOf(ours).size(), xOf(drawn).size());
    for (std::size_t point = 0; point < xOf(ours).size(); point += ours.labelSkip) {
        EXPECT_EQ(xOf(ours)[point], xOf(drawn)[point]);
    }
    ASSERT_EQ(ours.series.size(), drawn.series.size());
    const double precision = drawn.precision.value_or(Precision()).amount.toDouble();
    for (std::size_t index = 0; index < ours.series.size(); ++index) {
        const ChartSeries& series = ours.series[index];
        EXPECT_EQ(series.name, drawn.series[index].name);
        for (std::size_t point = 0; point < unchangedPoints; ++point) {
            EXPECT_NEAR(series.values.at(point).value_or(Decimal()).toDouble(),
                        drawn.series[index].values.at(point).value_or(Decimal()).toDouble(),
                        precision);
        }
    }
}

TEST(WorksheetGraphs, RealGraphsAgreeWithThePicturesThatWereSavedFromThem) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "The real files are not here.";
    }
    // The forecast of revenues for the last two years was lowered after the picture was saved.
    expectPicture(*shared / "corpus", "BUDGET.WRK", "DEMO.PIC", 2);
    expectPicture(*shared / "corpus", "PAYROLL.WKS", "PAYROLL.PIC", 4);
    expectPicture(*shared / "corpus", "RFP_PROJ.WK1", "RFP_ASET.PIC", 49);
}

TEST(WorksheetGraphs, RealFilesOfOtherPrograms) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "The real files are not here.";
    }
    const auto chartsOf = [&shared](const std::string& name) {
        return decodeFile(readFile(*shared / "corpus/worksheets" / name)).charts;
    };
    // Every cell of this graph's range A holds ERR.
    EXPECT_THAT(chartsOf("KS4000.WQ2").at(0).doubts, ElementsAre("its ranges hold no numbers"));
    EXPECT_EQ(chartsOf("BIORYTHM.WKS").at(0).series.at(2).name, "Intellectual");
    EXPECT_EQ(chartsOf("EXCHANGE.WRK").at(0).labelSkip, 3U);
    EXPECT_EQ(chartsOf("testLotus123-lotusftp.wk4").at(0).series.size(), 6U);
    for (const char* name : {"PRNCINT.WKS", "DATEMAC2.WQ1", "Q1SALES.WK4", "LINEAR.WK1"}) {
        EXPECT_THAT(chartsOf(name), IsEmpty()) << name;
    }
}

} // namespace
} // namespace relic::test
