// Tests the data of graphs, as their CSV and their Chart give it.

#include "render/chart_table.h"
#include "tests/builders/charts.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/files.h"
#include "tests/support/pictures.h"
#include "tests/support/tables.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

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
    EXPECT_THAT(with.charts.at(0).doubts, ElementsAre(HasSubstr("reaches the frame")));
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

TEST(GraphData, WhatIsCutOffAtTheFrameIsSaid) {
    Chart chart{.categories = {"a", "b", "c", "d"}, .series = {{"Up", {30, 170, 50, 20}}}};
    EXPECT_THAT(Recovered(barChart(chart)).status, HasSubstr("Up reaches the frame"));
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
        chart.exploded = static_cast<int>(random() % 20);
        const Recovered data(pieChart(chart));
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
        EXPECT_NE(Recovered(readFile(folder / name)).facts.at("graph type"), "none") << name;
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

} // namespace
} // namespace relic::test
