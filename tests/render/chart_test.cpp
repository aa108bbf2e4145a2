// Tests the data of graphs, as their CSV and their Chart give it.

#include "render/chart_table.h"
#include "tests/builders/charts.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/files.h"
#include "tests/support/pictures.h"
#include "tests/support/tables.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <numbers>
#include <numeric>
#include <random>

namespace relic::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

struct Recovered {
    explicit Recovered(const std::string& file) {
        const Document document = decodeFile(file);
        const Rendering csv = render(document, Output::Csv, {});
        table = parseCsv(asText(csv.bytes));
        status = csv.report.status().describe();
        for (const Property& fact : propertiesOf(document.charts.at(0))) {
            facts[fact.name] = fact.value;
        }
    }

    double number(std::size_t row, std::size_t column) const {
        return std::stod(table.at(row).at(column));
    }

    /// The precision that `relic info` promises for a value.
    double precision(double value, const std::string& name = "precision") const {
        const std::string& text = facts.at(name);
        return std::stod(text) * (text.ends_with('%') ? value / 100 : 1);
    }

    Table table;
    std::string status;
    std::map<std::string, std::string> facts;
};

void expectNoData(const std::string& file, const std::string& cause) {
    const Recovered data(file);
    EXPECT_THAT(data.table.at(0).at(0), HasSubstr("no data could be read"));
    EXPECT_THAT(data.status, testing::AllOf(testing::StartsWith("warning"), HasSubstr(cause)));
}

relic::Chart chartOf(const std::string& file) {
    return decodeFile(file).charts.at(0);
}

/// Expects the CSV's rows after its header, each with its cells joined by commas.
void expectRows(const std::string& file, const std::vector<std::string>& rows,
                const std::string& status = "ok") {
    const Recovered data(file);
    std::vector<std::string> found;
    for (std::size_t row = 1; row < data.table.size(); ++row) {
        found.push_back(fmt::format("{}", fmt::join(data.table[row], ",")));
    }
    EXPECT_EQ(found, rows);
    EXPECT_TRUE(status == "ok" ? data.status == status
                               : data.status.find(status) != std::string::npos)
        << data.status;
}

Chart twoValues() {
    return {.categories = {"a", "b"}, .series = {{"", {30, 70}}}};
}

TEST(GraphData, IsWhatTheWorksheetWouldHaveHeld) {
    const Recovered data(barChart({"Sales",
                                   "1987",
                                   "Quarter",
                                   "Dollars",
                                   {"Q1", "", "=Q3", "-4"},
                                   {{"North", {20, 35.5, 0, 99}}, {"", {-15, blank, 60, 1}}},
                                   100,
                                   20,
                                   -20}));
    EXPECT_THAT(data.table,
                ElementsAre(ElementsAre("Quarter", "North", "B"), ElementsAre("Q1", "20", "-15"),
                            ElementsAre("", "35.5", ""), ElementsAre("'=Q3", "0", "60"),
                            ElementsAre("-4", "99", "1")));
    EXPECT_EQ(data.status, "ok");
    EXPECT_EQ(data.facts, (std::map<std::string, std::string>{{"graph type", "bar"},
                                                              {"title", "Sales"},
                                                              {"second title", "1987"},
                                                              {"x title", "Quarter"},
                                                              {"y title", "Dollars"},
                                                              {"precision", "0.068"}}));
}

TEST(GraphData, TheDocumentHoldsATypedChart) {
    Chart drawn{.title = "Sales", .categories = {"a", "b"}, .series = {{"North", {30, blank}}}};
    const relic::Chart bars = decodeFile(barChart(drawn)).charts.at(0);
    EXPECT_EQ(bars.type, ChartType::Bar);
    EXPECT_EQ(bars.title, "Sales");
    EXPECT_THAT(std::get<relic::Chart::Categories>(bars.x), ElementsAre("a", "b"));
    EXPECT_EQ(bars.series.at(0).name, "North");
    EXPECT_THAT(bars.series.at(0).values, ElementsAre(Decimal::of(30), std::nullopt));

    drawn.xs = {10, 40};
    drawn.series[0].values[1] = 50;
    const relic::Chart scatter = decodeFile(lineChart(drawn)).charts.at(0);
    EXPECT_EQ(scatter.type, ChartType::Xy);
    EXPECT_THAT(std::get<relic::Chart::XValues>(scatter.x),
                ElementsAre(Decimal::of(10), Decimal::of(40)));
}

TEST(GraphData, OnlyTheCsvNeedsTheChartOrHasItsDoubts) {
    const std::string file = barChart({.categories = {"a", "b"}, .series = {{"Up", {30, 170}}}});
    const Document with = decodeFile(file);
    const Document without = decodeFile(file, {.readsChart = false});
    EXPECT_THAT(with.charts.at(0).doubts, ElementsAre(HasSubstr("is cut off")));
    EXPECT_TRUE(without.charts.empty());
    for (const Output output : {Output::Pdf, Output::Png}) {
        EXPECT_TRUE(render(with, output).report.status().isOk());
        EXPECT_TRUE(rendered(with, output) == rendered(without, output));
    }
    EXPECT_THROW(render(without, Output::Csv), std::invalid_argument);
}

TEST(GraphData, AGraphThatIsCutOffGivesWhatWasDrawn) {
    const std::string file = barChart(twoValues());
    const Recovered data(file.substr(0, file.size() - 3));
    EXPECT_THAT(data.status, testing::StartsWith("damaged"));
    EXPECT_THAT(data.table, Contains(ElementsAre("a", "30")));
}

TEST(GraphData, LabelsAreReadInEveryFormat) {
    struct Case {
        std::vector<std::string> labels;
        std::string indicator;
        std::string value;
    };
    // The value is three quarters of the way up.
    for (const Case& one : std::vector<Case>{{{"($2,000)", "$0 ", "$2,000 "}, "", "1000"},
                                             {{"-40.0%", "0.0%", "40.0%"}, "", "0.2"},
                                             {{"0.0E+00", "2.0E-03", "4.0E-03"}, "", "0.003"},
                                             {{"0", "800", "1.600"}, "", "1200"},
                                             {{"0,0 DM", "0,4 DM", "0,8 DM"}, "", "0.6"},
                                             {{"8-", "4-", "0"}, "", "-2"},
                                             {{"1", "100", "10,000"}, "", "1000"},
                                             {{"0", ".2", ".4"}, "(Millions)", "300000"},
                                             {{"0", "2", "4"}, "(Times 10E-3)", "0.003"},
                                             {{"0", "2", "4"}, "(Times 1E9)", "3000000000"}}) {
        Chart chart{.categories = {"a"}, .series = {{"", {1.5}}}, .top = 2, .step = 1};
        chart.label = [&one](double value) {
            return one.labels.at(static_cast<std::size_t>(value));
        };
        chart.indicator = one.indicator;
        chart.categories.emplace_back("b");
        chart.hasLines = false;
        EXPECT_EQ(Recovered(lineChart(chart)).table.at(1).at(1), one.value) << one.labels[0];
    }
    Chart titled = twoValues();
    titled.yTitle = "(Thousands)";
    EXPECT_EQ(Recovered(barChart(titled)).table.at(1).at(1), "30");
}

TEST(GraphData, AnAxisThatDoesNotCalibrateGivesTheTextsInstead) {
    for (const auto& label : std::vector<std::function<std::string(double)>>{
             [](double value) { return fmt::format("{}", value == 40 ? 45 : value); },
             [](double value) { return fmt::format("{}K", value); },
             [](double value) { return fmt::format("{}-Jan", value); },
             [](double value) { return fmt::format("{:.0f}", value / 40); },
             [](double) { return "7"; }, [](double) { return "*****"; }}) {
        Chart chart = twoValues();
        chart.label = label;
        expectNoData(barChart(chart), "do not fit one scale");
    }
    Chart chart = twoValues();
    chart.indicator = "(Lakhs)";
    expectNoData(barChart(chart), "(Lakhs) is not known");
    EXPECT_THAT(Recovered(barChart(chart)).table, Contains(ElementsAre("(Lakhs)", "60", "1120")));
}

TEST(GraphData, ABarBeyondTheScaleGivesAnEmptyCell) {
    for (const bool isHatched : {false, true}) {
        Chart chart{.categories = {"a", "b", "c", "d"},
                    .series = {{"Up", {100, 170, -20, -21}}},
                    .bottom = -20,
                    .isHatched = isHatched};
        expectRows(barChart(chart), {"a,100", "b,", "c,-20", "d,"}, "Up is cut off");

        // A part is unknown if either of its ends is beyond the scale.
        chart.isStacked = true;
        chart.series = {
            {"A", {60, 120, -30, 60}}, {"B", {60, 10, 50, 40}}, {"C", {-50, -90, 10, -120}}};
        expectRows(barChart(chart), {"a,60,,", "b,,,", "c,,,10", "d,60,40,-120"}, "C is cut off");

        // Here zero itself is beyond the scale.
        chart.bottom = 40;
        chart.series = {{"A", {60, 20, 40, blank}}, {"B", {20, 50, 60, 70}}};
        expectRows(barChart(chart), {"a,60,20", "b,,", "c,40,60", "d,,70"}, "A is cut off");
        chart.isStacked = false;
        expectRows(barChart(chart), {"a,60,", "b,,50", "c,40,60", "d,,70"}, "B is cut off");
    }
}

TEST(GraphData, AMarkOnTheFrameIsExact) {
    Chart chart{
        .categories = {"a", "b", "c", "d"}, .series = {{"", {100, -20, 100, -20}}}, .bottom = -20};
    for (const bool isOn : {false, true}) {
        chart.isHatched = isOn;
        chart.hasSymbols = isOn;
        chart.xs = {};
        expectRows(barChart(chart), {"a,100", "b,-20", "c,100", "d,-20"});
        expectRows(lineChart(chart), {"a,100", "b,-20", "c,100", "d,-20"});
        chart.xs = {0, 31, 47, 95};
        expectRows(lineChart(chart), {"0,100", "31,-20", "47,100", "95,-20"});
    }
}

TEST(GraphData, TheCutEndOfALineIsNoPoint) {
    Chart chart{.categories = {"a", "b", "c", "d"},
                .series = {{"Up", {-40, 30, 50, 170}}},
                .hasSymbols = false};
    expectRows(lineChart(chart), {"a,", "b,30", "c,50", "d,"}, "Up is cut off");
    chart.xs = {5, 31, 47, 95};
    expectRows(lineChart(chart), {"31,30", "47,50"}, "Up is cut off");
    chart.xs = {25, 45, 65, 85, 105};
    chart.series[0].values = {10, 20, 30, 40, 50};
    expectRows(lineChart(chart), {"25,10", "45,20", "65,30", "85,40"}, "Up is cut off");

    // The line leaves the frame so steeply that it does so at the x of its last point.
    chart.xs = {};
    chart.series[0].values = {30, 1e6, 50, 20};
    expectRows(lineChart(chart), {"a,30", "b,", "c,50", "d,20"}, "Up is cut off");
}

TEST(GraphData, ALineThatLeavesTheFrameHasAGap) {
    Chart chart{.categories = {"a", "b", "c", "d"}, .series = {{"Up", {30, 170, 50, 20}}}};
    for (const bool hasSymbols : {false, true}) {
        chart.hasSymbols = hasSymbols;
        chart.xs = {};
        const Recovered line(lineChart(chart));
        EXPECT_THAT(line.table, Contains(ElementsAre("b", "")));
        EXPECT_THAT(line.table, Contains(ElementsAre("c", "50")));
        EXPECT_THAT(line.status, HasSubstr("Up is cut off"));
        chart.xs = {10, 20, 30, 40};
        const Recovered scatter(lineChart(chart));
        EXPECT_THAT(scatter.table, ElementsAre(ElementsAre("x", "Up"), ElementsAre("10", "30"),
                                               ElementsAre("30", "50"), ElementsAre("40", "20")));
        EXPECT_THAT(scatter.status, HasSubstr("Up is cut off"));
    }
}

TEST(GraphData, EqualValuesHaveAnAxisOfTwoTicks) {
    Chart chart{
        .categories = {"a", "b"}, .series = {{"", {5, 5}}}, .top = 5.1, .step = 0.1, .bottom = 5};
    expectRows(lineChart(chart), {"a,5", "b,5"});
    chart = {.categories = {"a", "b"},
             .series = {{"", {2, 5}}},
             .top = 1,
             .step = 1,
             .isLogarithmic = true};
    expectNoData(lineChart(chart), "do not fit one scale");
}

TEST(GraphData, AnXyGraphMayHaveAllItsPointsOnTicks) {
    expectRows(lineChart({.series = {{"", {30, 70, 10}}}, .xs = {0, 12.5, 75}}),
               {"0,30", "12.5,70", "75,10"});
}

TEST(GraphData, ASeriesThatIsNotDrawnIsSaid) {
    Chart chart = twoValues();
    chart.series.push_back({"Far", {500, 600}});
    expectRows(lineChart(chart), {"a,30,", "b,70,"}, "Far has no bars, lines or symbols");

    std::string labelled = lineChart(twoValues());
    labelled.pop_back();
    labelled += PicBuilder()
                    .pen(2)
                    .text(400, 900, 0, "note")
                    .finish()
                    .substr(PicBuilder().unfinished().size());
    expectRows(labelled, {"a,30", "b,70"}, "B has no bars, lines or symbols");
}

TEST(GraphData, TheChartHasTheStyleOfEachSeries) {
    using testing::FieldsAre;
    const auto styles = [](const std::string& file) {
        std::vector<std::tuple<bool, unsigned, bool>> all;
        for (const ChartSeries& series : chartOf(file).series) {
            all.emplace_back(series.hasLegend, series.position, series.isBar);
        }
        return all;
    };
    Chart chart{.categories = {"a", "b", "c"},
                .series = {{"North", {30, 100, -10}, {"low", "", "loss"}}, {}, {"", {5, 6, 7}}},
                .bottom = -20};
    chart.series[1].values = {blank, blank, blank};
    EXPECT_THAT(styles(barChart(chart)),
                ElementsAre(FieldsAre(true, 0, true), FieldsAre(false, 2, true)));
    EXPECT_THAT(styles(lineChart(chart)),
                ElementsAre(FieldsAre(true, 0, false), FieldsAre(false, 2, false)));
    for (const std::string& file : {barChart(chart), lineChart(chart)}) {
        const relic::Chart read = chartOf(file);
        EXPECT_THAT(read.series.at(0).labels, ElementsAre("low", "", "loss"));
        EXPECT_EQ(read.series.at(0).labelPlace, LabelPlace::Above);
        EXPECT_TRUE(read.series.at(1).labels.empty());
    }
    for (const bool hasLines : {false, true}) {
        chart.hasLines = hasLines;
        chart.hasSymbols = !hasLines;
        const ChartSeries series = chartOf(lineChart(chart)).series.at(0);
        EXPECT_EQ(series.hasLines, hasLines);
        EXPECT_EQ(series.hasSymbols, !hasLines);
    }
}

TEST(GraphData, TheChartHasTheSettingsOfItsAxes) {
    Chart chart{.categories = {"a", "", "c", "", "e"}, .series = {{"", {5, 20, 30, 40, 95}}}};
    relic::Chart read = chartOf(lineChart(chart));
    EXPECT_EQ(read.labelSkip, 2U);
    EXPECT_FALSE(read.xAxis.hasGrid || read.yAxis.hasGrid || read.yAxis.isLogarithmic);
    EXPECT_FALSE(read.yAxis.minimum || read.yAxis.maximum);
    EXPECT_EQ(read.yAxis.format, NumberFormat());

    chart.hasGrid = true;
    chart.top = 200;
    chart.indicator = "(Thousands)";
    chart.label = [](double value) { return fmt::format("${:.2f}", value); };
    read = chartOf(barChart(chart));
    EXPECT_TRUE(read.yAxis.hasGrid && !read.xAxis.hasGrid);
    EXPECT_EQ(read.yAxis.minimum, Decimal());
    EXPECT_EQ(read.yAxis.maximum, Decimal::of(200'000));
    EXPECT_EQ(read.yAxis.format, (NumberFormat{.decimals = 0, .thousands = true, .dollar = true}));

    read = chartOf(lineChart({.series = {{"", {2, 900}}},
                              .top = 3,
                              .step = 1,
                              .isLogarithmic = true,
                              .label = [](double value) { return fmt::format("{:.1f}%", value); },
                              .hasVerticalGrid = true,
                              .xs = {40, 60}}));
    EXPECT_TRUE(read.yAxis.isLogarithmic && read.xAxis.hasGrid && !read.yAxis.hasGrid);
    EXPECT_EQ(read.yAxis.format, (NumberFormat{.decimals = 1, .percent = true}));
    EXPECT_EQ(read.xAxis.maximum, Decimal::of(100));
}

TEST(GraphData, APieMayHaveOneSliceOrSlicesOfNothing) {
    for (const bool isHatched : {false, true}) {
        expectRows(
            linePieChart({.categories = {"all"}, .series = {{"", {7}}}, .isHatched = isHatched}),
            {"all,1"});
        expectRows(linePieChart({.categories = {"a", "b", "c", "d"},
                                 .series = {{"", {1, 0, 0, -3}}},
                                 .isHatched = isHatched}),
                   {"a,0.25", "b,0", "c,0", "d,0.75"});
    }
}

TEST(GraphData, APieMayBeACircleWithCuts) {
    PicBuilder pic;
    pic.move(2400, 1100);
    for (int step = 1; step <= 90; ++step) {
        const double angle = step * std::numbers::pi / 45;
        pic.draw(1600 + static_cast<int>(std::lround(800 * std::cos(angle))),
                 1100 + static_cast<int>(std::lround(800 * std::sin(angle))));
    }
    pic.line(1600, 1100, 1600, 1900).line(1600, 1100, 2400, 1100);
    pic.text(2300, 1800, 1, "a (25.0%)").text(900, 400, 3, "b (75.0%)");
    expectRows(pic.finish(), {"a,0.25", "b,0.75"});
}

TEST(GraphData, APieWhoseLabelsDisagreeGivesNone) {
    std::string pie = pieChart({.categories = {"a", "b", "c"}, .series = {{"", {1, 0, 3}}}});
    EXPECT_THAT(Recovered(pie).table,
                ElementsAre(ElementsAre("label", "share"), ElementsAre("a", "0.25"),
                            ElementsAre("b", "0"), ElementsAre("c", "0.75")));
    expectNoData(pie.replace(pie.find("25.0"), 2, "26"), "disagree");
}

Chart randomChart(std::mt19937& random, bool isBars) {
    const auto chance = [&random](unsigned in) { return random() % in == 0; };
    const auto between = [&random](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    Chart chart;
    chart.isStacked = isBars && chance(2);
    chart.isLogarithmic = !chart.isStacked && chance(5);
    chart.step = chart.isLogarithmic ? 1 : std::pow(10, static_cast<int>(random() % 9) - 4);
    chart.bottom = chart.isStacked ? 0 : -chart.step * static_cast<double>(random() % 5);
    chart.top = chart.step * static_cast<double>(2 + random() % 12);
    chart.hasGrid = chance(2);
    chart.isHatched = chance(2);
    chart.hasLines = !chance(3);
    chart.hasSymbols = !chart.hasLines || chance(2);
    const bool isScatter = !isBars && chance(2);
    chart.series.resize(1 + random() % 6);
    const double top = chart.top / static_cast<double>(chart.isStacked ? chart.series.size() : 1);
    for (std::size_t point = 3 + random() % (isBars ? 20 : 120); point > 0; --point) {
        chart.categories.push_back(chance(4) ? "" : std::to_string(1999 - point));
        if (isScatter) {
            chart.xs.push_back(between(0, 100));
        }
        for (Series& series : chart.series) {
            const double scaled = between(chart.bottom, top);
            const bool mayBeBlank =
                !isScatter && series.values.size() > 2 && (isBars || chart.hasSymbols);
            series.values.push_back(mayBeBlank && chance(9) ? blank
                                    : chart.isLogarithmic   ? std::pow(10, scaled)
                                                            : scaled);
        }
    }
    return chart;
}

TEST(GraphData, RandomGraphsComeBackWithinTheStatedPrecision) {
    for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const bool isBars = seed % 2 == 0;
        const Chart chart = randomChart(random, isBars);
        const Recovered data(isBars ? barChart(chart) : lineChart(chart));
        ASSERT_EQ(data.table.size(), chart.categories.size() + 1) << data.status;
        ASSERT_EQ(data.table[0].size(), chart.series.size() + 1) << data.status;
        EXPECT_EQ(data.facts.at("graph type") == "XY", !chart.xs.empty());
        for (std::size_t row = 1; row < data.table.size(); ++row) {
            if (chart.xs.empty()) {
                EXPECT_EQ(data.table[row][0], chart.categories[row - 1]);
            } else {
                EXPECT_NEAR(data.number(row, 0), chart.xs[row - 1],
                            data.precision(0, "x precision"));
            }
            for (std::size_t column = 1; column <= chart.series.size(); ++column) {
                const double value = chart.series[column - 1].values[row - 1];
                ASSERT_EQ(data.table[row][column].empty(), std::isnan(value));
                if (!std::isnan(value)) {
                    EXPECT_NEAR(data.number(row, column), value, data.precision(value));
                }
            }
        }
    }
}

TEST(GraphData, RandomManualScalesNeverGiveAFalseNumber) {
    for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const bool isBars = seed % 2 == 0;
        Chart chart = randomChart(random, isBars);
        chart.xs = {};
        chart.hasLines = true;
        chart.top -= chart.top - chart.bottom > 2.5 * chart.step ? chart.step : 0;
        chart.bottom += chart.top - chart.bottom > 2.5 * chart.step ? chart.step : 0;
        for (std::size_t column = 0; column < chart.series.size(); ++column) {
            chart.series[column].name = std::to_string(column);
        }
        const Recovered data(isBars ? barChart(chart) : lineChart(chart));
        ASSERT_EQ(data.table.size(), chart.categories.size() + 1) << data.status;
        for (std::size_t row = 1; row < data.table.size(); ++row) {
            for (std::size_t column = 1; column <= chart.series.size(); ++column) {
                const double value = chart.series[column - 1].values[row - 1];
                if (!data.table[row].at(column).empty()) {
                    EXPECT_NEAR(data.number(row, column), value, data.precision(value));
                } else if (!std::isnan(value)) {
                    EXPECT_THAT(data.status, testing::StartsWith("warning"));
                }
            }
        }
    }
}

TEST(GraphData, RandomPiesComeBackWithinTheStatedPrecision) {
    for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Chart chart{.series = {{}}, .isHatched = seed % 2 == 0};
        std::vector<double>& values = chart.series[0].values;
        for (std::size_t slice = 1 + random() % 20; slice > 0; --slice) {
            chart.categories.push_back("slice " + std::to_string(slice));
            values.push_back(static_cast<double>(1 + random() % 40));
        }
        // Of two slices, either could be the one that is pulled out.
        for (std::size_t slice = 0; slice < values.size() && values.size() > 2; ++slice) {
            if (random() % 10 < seed % 11) {
                chart.pulledOut.insert(slice);
            }
        }
        const std::string file = seed % 3 == 0 ? pieChart(chart) : linePieChart(chart);
        const std::vector<PieSlice> slices = chartOf(file).slices;
        ASSERT_EQ(slices.size(), chart.pulledOut.empty() ? 0 : values.size());
        for (std::size_t slice = 0; slice < slices.size(); ++slice) {
            EXPECT_EQ(slices[slice].isPulledOut, chart.pulledOut.contains(slice));
        }
        const Recovered data(file);
        ASSERT_EQ(data.status, "ok");
        ASSERT_EQ(data.table.size(), values.size() + 1);
        for (std::size_t slice = 0; slice < values.size(); ++slice) {
            EXPECT_EQ(data.table[slice + 1][0], chart.categories[slice]);
            EXPECT_NEAR(data.number(slice + 1, 1),
                        values[slice] / std::accumulate(values.begin(), values.end(), 0.0),
                        data.precision(0));
        }
    }
}

TEST(GraphData, RandomLineArtNeverYieldsNumbers) {
    std::string axes = lineChart({.categories = {"a", "b", "c"}});
    axes.pop_back();
    for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        // On a coarse grid, strokes often meet and make boxes and ticks.
        const unsigned grid = seed % 2 == 0 ? 1 : 35;
        const auto place = [&] {
            return static_cast<int>(500 + random() % 40 * grid + random() % 2 * 700);
        };
        PicBuilder pic;
        for (std::size_t count = 20 + random() % 300; count > 0; --count) {
            const int x = place();
            const int y = place();
            pic.pen(static_cast<int>(random() % 3)).line(x, y, place(), y).draw(place(), place());
            if (count % 7 == 0) {
                pic.box(x, y, place(), place()).text(x, y, 3, std::to_string(random() % 9));
            }
        }
        expectNoData(pic.finish(), "no data");
        expectNoData(axes + pic.finish().substr(PicBuilder().unfinished().size()), "no data");
    }
}

TEST(GraphData, EveryRealGraphGivesItsData) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "there is no corpus";
    }
    const fs::path folder = *shared / "corpus/lotus-pic";
    for (const std::string& name : namesIn(folder)) {
        EXPECT_EQ(Recovered(readFile(folder / name)).status, "ok") << name;
    }
    const Recovered budget(readFile(folder / "DEMO.PIC"));
    const std::vector<std::vector<double>> known{{3040.75, 2785.41, 255.3},
                                                 {3350, 3634.41, -284.4}};
    for (std::size_t cell = 0; cell < 6; ++cell) {
        EXPECT_NEAR(budget.number(1 + cell / 3, 1 + cell % 3), known[cell / 3][cell % 3],
                    budget.precision(0));
    }
    EXPECT_THAT(Recovered(readFile(folder / "PAYROLL.PIC")).table,
                ElementsAre(ElementsAre("WEEKLY PAYROLL", "REGULAR TIME", "OVERTIME"),
                            ElementsAre("LAB", "200", "30"), ElementsAre("OFFICE", "200", "30"),
                            ElementsAre("PLANT", "400", "60"), ElementsAre("MAINT", "200", "30")));
}

/// Gives the number that a graph's CSV should hold for a worksheet's cell, or NaN for none.
double expectedOf(const std::string& name, const nlohmann::json& graph, std::size_t column,
                  std::size_t row) {
    const nlohmann::json& cells = graph.at("series").at(column);
    const double value = cells.at(row).is_null() ? blank : cells.at(row).get<double>();
    if (graph.at("type") == "pie") {
        double total = 0;
        for (const nlohmann::json& cell : cells) {
            total += std::abs(cell.get<double>());
        }
        return std::abs(value) / total;
    }
    const bool isCutOff = (name == "MANUAL.PIC" && value > 160) ||
                          (name == "MANLINE.PIC" && (value > 160 || value < 50));
    if (isCutOff || (name == "HILO.PIC" && column == 0)) {
        return blank;
    }
    // This graph hides its scale indicator.
    return name == "HIDDEN.PIC" ? value / 1000 : value;
}

void expectNumbers(const std::string& name, const nlohmann::json& graph, const Recovered& data) {
    const std::string type = graph.at("type");
    EXPECT_EQ(data.facts.at("graph type"), type == "xy" ? "XY" : type);
    // The second range of a pie holds its shades.
    const std::size_t columns = type == "pie" ? 1 : graph.at("series").size();
    ASSERT_EQ(data.table.at(0).size(), columns + 1);
    ASSERT_EQ(data.table.size(), graph.at("series").at(0).size() + 1);
    const std::string firstSeries = name == "NOX.PIC" ? "A" : "North";
    EXPECT_EQ(data.table[0][1], type == "pie" ? "share" : firstSeries);
    for (std::size_t row = 0; row + 1 < data.table.size(); ++row) {
        const nlohmann::json& x = graph.at("x");
        if (type == "xy") {
            EXPECT_NEAR(data.number(row + 1, 0), x.at(row).get<double>(),
                        data.precision(0, "x precision"));
        } else {
            const bool isLabelled = !x.is_null() && (name != "SKIP.PIC" || row % 5 == 0);
            EXPECT_EQ(data.table[row + 1][0], isLabelled ? x.at(row).get<std::string>() : "");
        }
        for (std::size_t column = 0; column < columns; ++column) {
            const double value = expectedOf(name, graph, column, row);
            ASSERT_EQ(data.table[row + 1][column + 1].empty(), std::isnan(value));
            if (!std::isnan(value)) {
                EXPECT_NEAR(data.number(row + 1, column + 1), value, data.precision(value));
            }
        }
    }
}

TEST(GraphData, GraphsDrawnByLotusGiveTheirNumbers) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "there are no samples";
    }
    const fs::path folder = *shared / "samples/lotus-pic-made";
    const nlohmann::json graphs = nlohmann::json::parse(readFile(folder / "numbers.json"));
    const std::set<std::string> incomplete{"MANUAL.PIC", "MANLINE.PIC", "HILO.PIC"};
    for (const auto& [name, graph] : graphs.items()) {
        SCOPED_TRACE(name);
        const std::string file = readFile(folder / name);
        // One has y labels that are rounded beyond use, and the other is a blank page.
        if (name == "FIX0.PIC" || name == "ONEBAR.PIC") {
            expectNoData(file, "no data");
            continue;
        }
        const Recovered data(file);
        EXPECT_EQ(data.status == "ok", !incomplete.contains(name)) << data.status;
        expectNumbers(name, graph, data);
        const relic::Chart chart = chartOf(file);
        EXPECT_EQ(chart.yAxis.maximum.has_value(), incomplete.contains(name));
        EXPECT_FALSE(chart.xAxis.maximum);
        EXPECT_EQ(chart.yAxis.hasGrid, name.find("GRID") != std::string::npos);
        EXPECT_EQ(chart.labelSkip, name == "SKIP.PIC" ? 5U : 1U);
    }
    const auto read = [&folder](const char* name) { return chartOf(readFile(folder / name)); };
    for (const char* name : {"DLABEL.PIC", "DLABELL.PIC"}) {
        EXPECT_THAT(read(name).series.at(0).labels,
                    ElementsAre("120", "150", "90", "200", "170", "60"));
    }
    std::vector<bool> pulledOut;
    std::ranges::transform(read("PIEEXPL.PIC").slices, std::back_inserter(pulledOut),
                           &PieSlice::isPulledOut);
    EXPECT_THAT(pulledOut, ElementsAre(false, true, false, false, true, false));
    EXPECT_EQ(read("CURR.PIC").yAxis.format,
              (NumberFormat{.decimals = 0, .thousands = true, .dollar = true, .brackets = true}));
    EXPECT_EQ(read("SCI.PIC").yAxis.format, (NumberFormat{.decimals = 2, .scientific = true}));
}

} // namespace
} // namespace relic::test
