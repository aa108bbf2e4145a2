// Charts, names and columns in XLSX, written from the model. The last test needs LibreOffice.

#include "render/write/xlsx.h"
#include "tests/support/installation.h"
#include "tests/support/office.h"
#include "tests/support/pictures.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::UnorderedElementsAre;
using Values = std::vector<std::optional<Decimal>>;

Decimal n(double value) {
    return Decimal::of(value);
}

/// Returns each stretch of text that lies between `open` and the next `close`.
std::vector<std::string> between(const std::string& text, const std::string& open,
                                 const std::string& close) {
    std::vector<std::string> found;
    for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
        at += open.size();
        found.push_back(text.substr(at, text.find(close, at) - at));
    }
    return found;
}

std::vector<std::string> settings(const std::string& xml, const std::string& name) {
    return between(xml, "<" + name + " val=\"", "\"");
}

std::vector<std::string> contents(const std::string& xml, const std::string& name) {
    return between(xml, "<" + name + ">", "</" + name + ">");
}

/// A sheet with months in A1:A3, and numbers in the next five columns. C2 is empty.
class XlsxChart : public testing::Test {
protected:
    XlsxChart() {
        for (std::uint32_t row = 0; row < 3; ++row) {
            sheet().cells.push_back({row, 0, months.at(row)});
            for (std::uint32_t column = 1; column <= 5; ++column) {
                if (row != 1 || column != 2) {
                    sheet().cells.push_back({row, column, n(60 - 10.0 * column + 20 * row)});
                }
            }
        }
    }

    Sheet& sheet() { return workbook.sheets.front(); }

    Reference column(std::uint32_t index) {
        return {{0, index}, CellAddress{2, index}, sheet().name};
    }

    /// Makes a chart of the first columns of numbers.
    Chart chartOf(ChartType type, unsigned seriesCount) {
        Chart chart{.name = "MAIN", .type = type, .x = months, .xCells = column(0)};
        for (unsigned position = 0; position < seriesCount; ++position) {
            ChartSeries series{.name = columnName(position), .values = Values(3)};
            series.position = position;
            series.valueCells = column(position + 1);
            sheet().forCellsIn(*series.valueCells, [&series](const Cell& cell) {
                series.values.at(cell.row) = std::get<Decimal>(cell.value);
            });
            chart.series.push_back(series);
        }
        return chart;
    }

    void save(const Bytes& bytes) const {
        writeFile(folder / "a.xlsx", std::string(asText(bytes)));
    }

    void write(const std::vector<Chart>& charts = {}) { save(writeXlsx(workbook, charts, report)); }

    std::string part(const std::string& name) const {
        return runTool({"bsdtar", "-xOf", folder / "a.xlsx", "xl/" + name + ".xml"}).output;
    }

    std::string xmlOf(const Chart& chart) {
        write({chart});
        return part("charts/chart1");
    }

    std::vector<std::string> sheetNames() const {
        return between(part("workbook"), "<sheet name=\"", "\"");
    }

    std::vector<std::string> warnings() const {
        std::vector<std::string> causes;
        for (const Problem& warning : report.warnings()) {
            causes.push_back(warning.cause);
        }
        return causes;
    }

    const Chart::Categories months{"Jan", "Feb", "Mar"};
    Workbook workbook{.sheets = {{.name = "P/L"}}};
    Report report;
    TempDir folder;
};

TEST_F(XlsxChart, PlotsLiveCellsAndCachesTheirValues) {
    sheet().hiddenColumns = {2};
    Chart chart = chartOf(ChartType::Bar, 2);
    chart.series[0].name = "Jan";
    chart.series[0].nameCell = {.sheet = "P/L"};
    const std::string xml = xmlOf(chart);
    EXPECT_THAT(contents(xml, "c:f"),
                ElementsAre("'P_L'!$A$1", "'P_L'!$A$1:$A$3", "'P_L'!$B$1:$B$3", "'P_L'!$A$1:$A$3",
                            "'P_L'!$C$1:$C$3"));
    EXPECT_THAT(contents(contents(xml, "c:cat").at(0), "c:v"), ElementsAre("Jan", "Feb", "Mar"));
    const std::string withGap = contents(xml, "c:val").at(1);
    EXPECT_THAT(contents(withGap, "c:v"), ElementsAre("40", "80"));
    EXPECT_THAT(between(withGap, "idx=\"", "\""), ElementsAre("0", "2"));
    EXPECT_THAT(settings(xml, "c:plotVisOnly"), ElementsAre("0"));
    EXPECT_THAT(xml, AllOf(HasSubstr("1F62B4"), HasSubstr("D13B2A"), Not(HasSubstr("<c:legend>"))));
    EXPECT_THAT(sheetNames(), ElementsAre("P_L", "MAIN"));
    EXPECT_THAT(warnings(), IsEmpty());
    const std::vector<Chart> charts{chart};
    EXPECT_EQ(writeXlsx(workbook, charts, report), writeXlsx(workbook, charts, report));
}

TEST_F(XlsxChart, SheetsHaveValidNamesAndTheirOwnCharts) {
    report.markDamaged({"cut off"});
    std::vector<Chart> charts;
    for (const char* name : {"p:l", "DAMAGED", "", "ÉTÉ", "été", "none", "empty"}) {
        charts.push_back(chartOf(ChartType::Line, 1));
        charts.back().name = charts.back().title = name;
    }
    charts[5].type = ChartType::None;
    charts[6].series.clear();
    write(charts);
    EXPECT_THAT(sheetNames(),
                ElementsAre("Damaged", "P_L", "p_l (2)", "DAMAGED (2)", "Graph", "ÉTÉ", "été (2)"));
    EXPECT_THAT(contents(part("charts/chart5"), "a:t"), ElementsAre("été"));
    EXPECT_THAT(warnings(), ElementsAre(HasSubstr("graph empty: it has no values")));
}

TEST_F(XlsxChart, EachTypeHasItsElement) {
    for (const auto& [type, start] : std::vector<std::pair<ChartType, std::string>>{
             {ChartType::Bar, R"(<c:barChart><c:barDir val="col"/><c:grouping val="clustered")"},
             {ChartType::StackedBar, R"(<c:barDir val="col"/><c:grouping val="stacked")"},
             {ChartType::Line, R"(<c:lineChart><c:grouping val="standard")"},
             {ChartType::Area, R"(<c:areaChart><c:grouping val="stacked")"},
             {ChartType::Pie, "<c:pieChart>"}}) {
        EXPECT_THAT(xmlOf(chartOf(type, 1)), HasSubstr(start));
    }
}

TEST_F(XlsxChart, TextStaysText) {
    Chart chart = chartOf(ChartType::Line, 1);
    chart.title = "=A1";
    chart.secondTitle = "<R&D>\x01";
    chart.xTitle = "x";
    chart.yTitle = "y";
    chart.series[0].name = "=B1";
    chart.series[0].labels = {"=C1", "", "top"};
    const std::string xml = xmlOf(chart);
    EXPECT_THAT(contents(xml, "a:t"),
                ElementsAre("=A1", "&lt;R&amp;D&gt;␁", "=C1", "top", "x", "y"));
    EXPECT_THAT(xml, HasSubstr("<c:tx><c:v>=B1</c:v></c:tx>"));
}

TEST_F(XlsxChart, MixedChartHasTwoAxesAndListsOnlyLegends) {
    Chart chart = chartOf(ChartType::Mixed, 4);
    chart.series[0].hasSymbols = false;
    chart.series[1].isOnSecondAxis = chart.series[1].hasLegend = true;
    chart.series[2].isBar = chart.series[2].hasLegend = true;
    chart.series[3].hasLines = false;
    chart.yAxis = {.minimum = n(-5), .maximum = n(99.5), .format = {0, true}, .hasGrid = true};
    chart.secondYAxis = {.minimum = n(0), .isLogarithmic = true};
    chart.labelSkip = 2;
    const std::string xml = xmlOf(chart);
    EXPECT_THAT(between(xml, "<c:tx><c:v>", "<"), ElementsAre("C", "A", "D", "B"));
    EXPECT_THAT(settings(contents(xml, "c:legend").at(0), "c:idx"), ElementsAre("1", "2"));
    EXPECT_THAT(settings(xml, "c:symbol"), ElementsAre("none", "triangle", "plus"));
    EXPECT_THAT(contents(xml, "c:ser").at(2), HasSubstr("<a:ln><a:noFill/>"));
    EXPECT_THAT(settings(contents(xml, "c:lineChart").at(1), "c:axId"), ElementsAre("3", "4"));
    EXPECT_THAT(contents(xml, "c:valAx"),
                ElementsAre(AllOf(HasSubstr(R"(<c:max val="99.5"/><c:min val="-5"/>)"),
                                  HasSubstr("Gridlines"), HasSubstr("\"#,##0\"")),
                            AllOf(HasSubstr("logBase"), Not(HasSubstr("<c:min ")))));
    EXPECT_EQ(settings(xml, "c:tickLblSkip").at(0), "2");
    EXPECT_THAT(warnings(), IsEmpty());
}

TEST_F(XlsxChart, BarsOnTwoAxesStandSideBySide) {
    Chart chart = chartOf(ChartType::Bar, 2);
    chart.series[1].isOnSecondAxis = true;
    EXPECT_THAT(between(xmlOf(chart), "<c:tx><c:v>", "<"), ElementsAre("A", " ", " ", "B"));
    chart.series[0].isOnSecondAxis = true;
    chart.secondYTitle = "alone";
    EXPECT_THAT(contents(xmlOf(chart), "c:valAx"), ElementsAre(HasSubstr("alone")));
}

TEST_F(XlsxChart, BarsOfLikeHeightRiseFromZero) {
    Chart chart = chartOf(ChartType::Bar, 1);
    EXPECT_THAT(settings(xmlOf(chart), "c:min"), IsEmpty());
    chart.series[0].values = {n(98), n(99), n(100)};
    EXPECT_THAT(settings(xmlOf(chart), "c:min"), ElementsAre("0"));
}

TEST_F(XlsxChart, LabelsFollowTheirCellsAndHaveAPlaceThatTheTypeAllows) {
    for (const auto& [type, place] : std::vector<std::pair<ChartType, std::vector<std::string>>>{
             {ChartType::Line, {"l"}},
             {ChartType::Bar, {"outEnd"}},
             {ChartType::StackedBar, {"inEnd"}},
             {ChartType::Area, {}}}) {
        Chart chart = chartOf(type, 1);
        chart.series[0].labels = {"Jan", "", ""};
        chart.series[0].labelCells = column(0);
        chart.series[0].labelPlace = LabelPlace::Left;
        const std::string xml = xmlOf(chart);
        EXPECT_EQ(settings(xml, "c:dLblPos"), place);
        EXPECT_THAT(contents(xml, "c15:f"), ElementsAre("'P_L'!$A$1:$A$3"));
    }
}

TEST_F(XlsxChart, PieHasShadesAndPulledOutSlices) {
    Chart chart = chartOf(ChartType::Pie, 1);
    chart.slices = {{2}, {1, true}, {2}};
    const std::string xml = xmlOf(chart);
    EXPECT_THAT(contents(xml, "c:dPt"),
                ElementsAre(AllOf(HasSubstr("D13B2A"), Not(HasSubstr("explosion"))),
                            AllOf(HasSubstr("1F62B4"), HasSubstr("explosion")),
                            HasSubstr("D13B2A")));
    EXPECT_THAT(settings(xml, "c:showPercent"), ElementsAre("1"));
}

TEST_F(XlsxChart, HighsAreJoinedToLowsByLiveFormulas) {
    const std::string xml = xmlOf(chartOf(ChartType::HighLow, 4));
    EXPECT_THAT(contents(xml, "c:minus"), ElementsAre(HasSubstr("'Graph data'!$A$3:$A$5")));
    const std::string added = part("worksheets/sheet2");
    EXPECT_THAT(between(added, "<f>", "</v>"),
                ElementsAre("'P_L'!B1-'P_L'!C1</f><v>10", "'P_L'!B3-'P_L'!C3</f><v>10"));
}

TEST_F(XlsxChart, NumbersThatItsCellsWouldNotGiveGoOnAnAddedSheet) {
    sheet().name = "";
    Chart chart = chartOf(ChartType::Xy, 3);
    chart.x = Chart::XValues{n(0), n(0), n(0)};
    sheet().find(1, 1)->value = "ERR";
    chart.series[0].values[1].reset();
    chart.series[2].valueCells.reset();
    const std::string xml = xmlOf(chart);
    EXPECT_THAT(contents(xml, "c:xVal").at(0), HasSubstr("'Graph data'!$A$3:$A$5"));
    EXPECT_THAT(contents(xml, "c:yVal"),
                ElementsAre(HasSubstr("'Graph data'!$B$3:$B$5"), HasSubstr("'Sheet'!$C$1:$C$3"),
                            HasSubstr("'Graph data'!$C$3:$C$5")));
    const std::string added = part("worksheets/sheet2");
    EXPECT_THAT(contents(added, "f"), ElementsAre("N('Sheet'!A1)", "'Sheet'!B1", "N('Sheet'!A2)",
                                                  "N('Sheet'!A3)", "'Sheet'!B3"));
    EXPECT_THAT(added, AllOf(HasSubstr("<v>70</v>"), Not(HasSubstr("\"B4\""))));
    EXPECT_THAT(sheetNames(), ElementsAre("Sheet", "Graph data", "MAIN"));
}

TEST_F(XlsxChart, ASeriesThatIsShorterThanTheOthersStaysOnItsCells) {
    Chart chart = chartOf(ChartType::Line, 2);
    chart.series[0].valueCells->last->row = 1;
    chart.series[0].values[2].reset();
    EXPECT_THAT(contents(xmlOf(chart), "c:val"),
                ElementsAre(HasSubstr("!$B$1:$B$2"), HasSubstr("!$C$1:$C$3")));
}

TEST_F(XlsxChart, CategoriesKeepTheFormatsOfTheirNumbers) {
    Chart chart = chartOf(ChartType::Bar, 1);
    chart.xCells = column(2);
    sheet().find(0, 2)->format =
        sheet().find(2, 2)->format = {.date = {{DateField::Kind::MonthName}}};
    EXPECT_THAT(contents(xmlOf(chart), "c:catAx"), ElementsAre(HasSubstr("formatCode=\"mmm\"")));
    sheet().find(0, 2)->format = {};
    EXPECT_THAT(contents(xmlOf(chart), "c:cat"), ElementsAre(HasSubstr("'Graph data'!")));
}

TEST_F(XlsxChart, WarnsOfWhatItCannotShow) {
    Chart bars = chartOf(ChartType::StackedBar, 2);
    bars.isHorizontal = true;
    EXPECT_THAT(settings(xmlOf(bars), "c:barDir"), ElementsAre("bar"));
    EXPECT_THAT(warnings(), IsEmpty());
    bars.series[1].isOnSecondAxis = true;
    Chart line = chartOf(ChartType::Line, 1);
    line.isHorizontal = line.yAxis.isLogarithmic = true;
    line.series[0].values[0] = n(0);
    write({bars, line});
    EXPECT_THAT(warnings(),
                ElementsAre(HasSubstr("cover"), HasSubstr("upright"), HasSubstr("logarithmic")));
}

TEST_F(XlsxChart, ChartAloneStandsBesideItsTable) {
    Chart chart = chartOf(ChartType::Line, 2);
    report.markDamaged({"cut off"});
    save(writeXlsx(chart, report));
    EXPECT_THAT(sheetNames(), ElementsAre("Damaged", "Graph"));
    EXPECT_THAT(contents(part("charts/chart1"), "c:f"),
                ElementsAre("'Graph'!$B$1", "'Graph'!$A$2:$A$4", "'Graph'!$B$2:$B$4",
                            "'Graph'!$C$1", "'Graph'!$A$2:$A$4", "'Graph'!$C$2:$C$4"));
    EXPECT_THAT(part("worksheets/sheet2"), AllOf(HasSubstr("<v>90</v>"), HasSubstr("<drawing ")));
    EXPECT_EQ(contents(part("drawings/drawing1"), "xdr:col").at(0), "4");
}

TEST_F(XlsxChart, RangeNamesAreValidAndUnique) {
    for (const char* name : {"\\A", "Q1", "1985", "NET PAY", "net_pay", "R", "r", "R1C1", "TRUE",
                             "", "Отчет", "ОТЧЕТ", "£&", "YEAR1985", "AUTO_OPEN"}) {
        workbook.names.push_back({name, column(1)});
    }
    write();
    EXPECT_THAT(between(part("workbook"), "<definedName name=\"", "\""),
                UnorderedElementsAre("_A", "_Q1", "_1985", "NET_PAY_2", "net_pay", "_R", "_r_2",
                                     "_R1C1", "_TRUE", "_", "Отчет", "ОТЧЕТ_2", "__", "YEAR1985",
                                     "_AUTO_OPEN"));
    EXPECT_THAT(warnings(), IsEmpty());
}

TEST_F(XlsxChart, RangeNamesReferToFixedCells) {
    workbook.sheets.push_back({.name = "R&D"});
    workbook.names = {{"ONE", {.first = {1, 2}, .sheet = "R&D"}},
                      {"BACK", {{4, 3}, CellAddress{0, 1}, "P/L"}},
                      {"DEEP", column(0), "R&D"},
                      {"LOST", column(0), "gone"}};
    write();
    EXPECT_THAT(between(part("workbook"), "<definedName name=\"", "<"),
                ElementsAre("ONE\">'R&amp;D'!$C$2", "BACK\">'P_L'!$B$1:$D$5",
                            "DEEP\">'P_L:R&amp;D'!$A$1:$A$3", "LOST\">#REF!"));
    EXPECT_THAT(warnings(), ElementsAre(HasSubstr("LOST")));
}

TEST_F(XlsxChart, CellsAreShownAndColumnsHidden) {
    sheet().cells = {
        {.value = "two\r\nlines", .isHidden = true},
        {.column = 1,
         .value = n(-1234567.5),
         .format = {.decimals = 2, .thousands = true, .dollar = true, .brackets = true}},
        {.column = 2, .value = n(1.0 / 3)},
        {.column = 3, .value = n(-1), .format = {.date = {{DateField::Kind::MonthName}}}}};
    sheet().hiddenColumns = {4};
    sheet().hiddenRows = {7};
    write();
    const std::string xml = part("worksheets/sheet1");
    EXPECT_THAT(between(xml, "width=\"", "."), ElementsAre("9", "14", "9", "9", "9"));
    EXPECT_THAT(between(xml, "<col min=\"5\"", ">"), ElementsAre(HasSubstr("hidden=\"1\"")));
    EXPECT_THAT(between(xml, "<row r=\"8\"", ">"), ElementsAre(HasSubstr("hidden=\"1\"")));
    EXPECT_THAT(part("sharedStrings"), HasSubstr("two\nlines"));
    EXPECT_THAT(part("styles"), AllOf(HasSubstr(R"(\$#,##0.00_);\(\$#,##0.00\))"),
                                      HasSubstr("wrapText=\"1\""), Not(HasSubstr("mmm"))));
}

TEST_F(XlsxChart, NumbersAreExactAndShort) {
    sheet().cells = {{0, 0, n(0.07)}, {0, 1, n(0.1 + 0.2)}};
    sheet().cells[1].formula = std::make_shared<Formula>(Formula{"1", Expression::number(1)});
    std::mt19937_64 random(1);
    for (std::uint32_t row = 1; row < 500; ++row) {
        const int exponent = static_cast<int>(random() % 1800) - 900;
        sheet().cells.push_back({row, 0, n(std::ldexp(static_cast<double>(random()), exponent))});
    }
    write();
    const std::vector<std::string> written = contents(part("worksheets/sheet1"), "v");
    ASSERT_EQ(written.size(), sheet().cells.size());
    EXPECT_EQ(written[0], "0.07");
    for (std::size_t index = 0; index < written.size(); ++index) {
        EXPECT_EQ(Decimal::parse(written[index]), std::get<Decimal>(sheet().cells[index].value));
    }
}

TEST_F(XlsxChart, LibreOfficeDrawsThem) {
    if (runTool({"sh", "-c", "ls $(dirname $(readlink -f $(command -v soffice)))/libsclo.so"})
            .exitCode != 0) {
        GTEST_SKIP() << "LibreOffice Calc is not installed";
    }
    sheet().hiddenColumns = {0, 1};
    Chart mixed = chartOf(ChartType::Mixed, 2);
    mixed.title = "=Title";
    mixed.series[0].name = "Unlisted";
    mixed.series[0].labels = {"", "Peak", ""};
    mixed.series[1].name = "Listed";
    mixed.series[1].hasLegend = mixed.series[1].isBar = true;
    mixed.yAxis.format = {.decimals = 1, .dollar = true};
    write({mixed, chartOf(ChartType::Pie, 1)});
    std::vector<std::string> words = officeConverting(folder.path(), "pdf");
    words.push_back(folder / "a.xlsx");
    runTool(words);
    EXPECT_THAT(pdfText(readFile(folder / "out/a.pdf")),
                AllOf(HasSubstr("=Title"), HasSubstr("Listed"), Not(HasSubstr("Unlisted")),
                      HasSubstr("Peak"), HasSubstr("$90.0"), HasSubstr("Feb (33.3%)")));
}

} // namespace
} // namespace relic::test
