#include "formats/text/text_layout.h"
#include "render/layout/chart/draw_chart.h"
#include "render/layout/mono.h"
#include "render/layout/pages.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>
#include <set>

namespace relic::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;
using testing::SizeIs;
using Strings = std::vector<std::string>;

constexpr double gap = std::numeric_limits<double>::quiet_NaN();

Chart chartOf(ChartType type, const std::vector<std::vector<double>>& rows, Strings names = {}) {
    Chart chart{.type = type};
    for (const std::vector<double>& row : rows) {
        ChartSeries series{.position = static_cast<unsigned>(chart.series.size())};
        for (const double value : row) {
            series.values.push_back(std::isnan(value) ? std::nullopt
                                                      : std::optional(Decimal::of(value)));
        }
        names.resize(row.size());
        chart.series.push_back(series);
    }
    chart.x = names;
    return chart;
}

Chart xyChart(const std::vector<double>& xs, const std::vector<double>& ys) {
    Chart chart = chartOf(ChartType::Xy, {ys});
    std::ranges::transform(xs, std::back_inserter(chart.x.emplace<Chart::XValues>()), Decimal::of);
    return chart;
}

/// A chart's page, and ways to find its parts.
struct Page {
    explicit Page(const Chart& chart) : drawing(drawChart(chart, report)) {}

    template <typename Predicate>
    std::vector<Shape> shapes(Predicate isWanted) const {
        std::vector<Shape> found;
        for (const Item& item : drawing.items) {
            if (const auto* shape = std::get_if<Shape>(&item.mark); shape && isWanted(*shape)) {
                found.push_back(*shape);
            }
        }
        return found;
    }

    std::vector<Shape> fills(std::size_t pen) const {
        return shapes(
            [&](const Shape& s) { return s.fill && drawing.penOf(s.fill->paint) == pen; });
    }

    std::vector<Shape> strokes(std::size_t pen) const {
        return shapes(
            [&](const Shape& s) { return s.stroke && drawing.penOf(s.stroke->paint) == pen; });
    }

    Rect bar(std::size_t pen, std::size_t index) const {
        return fills(pen).at(index).path.bounds();
    }

    Rect frame() const {
        const auto isFrame = [](const Shape& s) {
            return !s.fill && s.path.hasClosedFigure() && s.path.bounds().width() > 500;
        };
        return shapes(isFrame).at(0).path.bounds();
    }

    Strings texts() const {
        Strings found;
        std::ranges::transform(textsOf(drawing), std::back_inserter(found), &Text::content);
        return found;
    }

    Text text(const std::string& content) const {
        const std::vector<Text> all = textsOf(drawing);
        const auto found = std::ranges::find(all, content, &Text::content);
        return all.at(static_cast<std::size_t>(found - all.begin()));
    }

    Point anchor(const std::string& content) const {
        return text(content).placement.apply(Point());
    }
    std::string warnings() const { return report.status().describe(); }

    Report report;
    Drawing drawing;
};

/// Whether one text's ink lies wholly to one side of another's, seen along the latter's baseline.
bool isClearOf(const Text& a, const Rect& inkOfA, const Text& b, const Rect& inkOfB) {
    return !a.placement.then(b.placement.inverse()).apply(inkOfA).intersection(inkOfB).hasArea();
}

void expectTidy(const Drawing& drawing) {
    for (const Item& item : drawing.items) {
        if (const auto* shape = std::get_if<Shape>(&item.mark)) {
            ASSERT_TRUE(std::ranges::all_of(shape->path.points(), [&](Point p) {
                return std::isfinite(p.x + p.y) && drawing.page.contains({p.x, p.y, p.x, p.y});
            }));
        }
    }
    const std::vector<Text> texts = textsOf(drawing);
    std::vector<Rect> inks;
    std::vector<Rect> boxes;
    for (const Text& text : texts) {
        const Rect ink = layOut(text).ink;
        const Rect box = text.placement.apply(ink);
        ASSERT_TRUE(drawing.page.grown(-40).contains(box)) << text.content;
        ASSERT_GE(text.placement.meanScale() * 72 / drawing.unitsPerInch, 8) << text.content;
        for (std::size_t other = 0; other < inks.size(); ++other) {
            if (box.intersection(boxes[other]).hasArea()) {
                ASSERT_TRUE(isClearOf(text, ink, texts[other], inks[other]) ||
                            isClearOf(texts[other], inks[other], text, ink))
                    << text.content << " touches " << texts[other].content;
            }
        }
        inks.push_back(ink);
        boxes.push_back(box);
    }
}

Strings ticksFor(const std::vector<double>& values, const ChartAxis& axis = {}) {
    Chart chart = chartOf(ChartType::Line, {values});
    chart.yAxis = axis;
    const Page page(chart);
    expectTidy(page.drawing);
    return page.texts();
}

TEST(ChartLayout, HasThePageOfAPicFileAndItsTitles) {
    Chart chart = chartOf(ChartType::Bar, {{1, 2}});
    chart.title = "Sales";
    chart.secondTitle = "1986";
    chart.xTitle = "Month";
    chart.yTitle = "Units";
    Page page(chart);
    const Drawing pic = layOutPages(decodeFile(PicBuilder().finish()), {}, page.report).front();
    EXPECT_NEAR(page.drawing.page.width(), pic.page.width(), 0.1);
    EXPECT_NEAR(page.drawing.page.height(), pic.page.height(), 0.1);
    EXPECT_EQ(page.drawing.pens, pic.pens);
    EXPECT_TRUE(page.text("Sales").font.bold);
    EXPECT_NEAR(page.anchor("Sales").x, (page.frame().left + page.frame().right) / 2, 0.1);
    EXPECT_LT(page.anchor("Sales").y, page.anchor("1986").y);
    EXPECT_GT(page.anchor("Month").y, page.frame().bottom);
    EXPECT_LT(page.text("Units").placement.yx, 0);
}

TEST(ChartLayout, BarsReachFromZeroToTheirValues) {
    const Page page(chartOf(ChartType::Bar, {{100, gap, -40}, {60, 80, 0}}, {"a", "b", "c"}));
    const double zero = page.anchor("0").y;
    EXPECT_NEAR(page.bar(1, 0).bottom, zero, 0.01);
    EXPECT_NEAR(page.bar(1, 0).top, page.anchor("100").y, 0.01);
    EXPECT_NEAR(page.bar(1, 1).top, zero, 0.01);
    EXPECT_NEAR(page.bar(1, 1).height() / page.bar(1, 0).height(), 0.4, 1e-9);
    EXPECT_NEAR(page.bar(2, 0).left, page.anchor("a").x, 0.01);
    EXPECT_THAT(page.fills(1), SizeIs(2));
    EXPECT_THAT(page.fills(2), SizeIs(2));
    EXPECT_THAT(Page(chartOf(ChartType::Bar, {{98, 99}})).texts(), Contains("0"));
}

TEST(ChartLayout, NegativeBarsStackDownward) {
    const Page page(chartOf(ChartType::StackedBar, {{30}, {-10}, {20}, {-20}}));
    EXPECT_NEAR(page.bar(3, 0).bottom, page.bar(1, 0).top, 0.01);
    EXPECT_NEAR(page.bar(3, 0).top, page.anchor("50").y, 0.01);
    EXPECT_NEAR(page.bar(2, 0).top, page.anchor("0").y, 0.01);
    EXPECT_NEAR(page.bar(4, 0).bottom, page.anchor("-30").y, 0.01);
    EXPECT_EQ(page.bar(4, 0).left, page.bar(1, 0).left);
}

TEST(ChartLayout, AHorizontalChartListsItsCategoriesDownTheSide) {
    Chart chart = chartOf(ChartType::Bar, {{10, 5}}, {"a", "b"});
    chart.isHorizontal = true;
    const Page page(chart);
    EXPECT_LT(page.anchor("a").y, page.anchor("b").y);
    EXPECT_LT(page.anchor("a").x, page.frame().left);
    EXPECT_NEAR(page.bar(1, 1).right, page.anchor("5").x, 0.01);
    EXPECT_GT(page.anchor("5").y, page.frame().bottom);
}

TEST(ChartLayout, AMixedChartScalesEachAxisByItsOwnSeries) {
    Chart chart = chartOf(ChartType::Mixed, {{500, 1000}, {0.1, 0.5}});
    chart.series[0].isBar = true;
    chart.series[1] = {.name = "Rate",
                       .values = chart.series[1].values,
                       .hasLegend = true,
                       .position = 1,
                       .isOnSecondAxis = true};
    chart.series[0].name = "Unlisted";
    const Page page(chart);
    EXPECT_NEAR(page.bar(1, 0).top, page.anchor("500").y, 0.01);
    EXPECT_NEAR(page.strokes(2).at(0).path.points().back().y, page.anchor("0.50").y, 0.01);
    EXPECT_GT(page.anchor("0.50").x, page.frame().right);
    EXPECT_EQ(page.text("Rate (right axis)").color, page.drawing.pens[2]);
    EXPECT_THAT(page.texts(), Not(Contains("Unlisted")));
}

TEST(ChartLayout, LinesBreakAtGapsAndCanBeTurnedOff) {
    Chart chart = chartOf(ChartType::Line, {{1, 2, gap, 3, gap, 4, 5}});
    chart.series[0].hasSymbols = false;
    // The point between two gaps is a dot.
    EXPECT_THAT(Page(chart).strokes(1), SizeIs(3));
    chart.series[0].hasSymbols = true;
    chart.series[0].hasLines = false;
    EXPECT_THAT(Page(chart).strokes(1), SizeIs(5));
    chart.series[0].hasSymbols = false;
    EXPECT_THAT(Page(chart).strokes(1), IsEmpty());
}

TEST(ChartLayout, BandsAreStacked) {
    const Page page(chartOf(ChartType::Area, {{2, 4}, {3, 6}}));
    EXPECT_NEAR(page.bar(1, 0).top, page.anchor("4").y, 0.01);
    EXPECT_NEAR(page.bar(2, 0).top, page.anchor("10").y, 0.01);
    EXPECT_NEAR(page.bar(2, 0).bottom, page.anchor("2").y, 0.01);
    EXPECT_NEAR(page.bar(2, 0).width(), page.frame().width(), 0.01);
}

TEST(ChartLayout, AHighLowStemHasTheOpenOnItsLeftAndTheCloseOnItsRight) {
    const Page page(chartOf(ChartType::HighLow, {{20}, {10}, {17}, {12}}));
    const Rect stem = page.strokes(1).at(0).path.bounds();
    const Rect close = page.strokes(3).at(0).path.bounds();
    const Rect open = page.strokes(4).at(0).path.bounds();
    EXPECT_NEAR(stem.top, page.anchor("20").y, 0.01);
    EXPECT_NEAR(stem.bottom, page.anchor("10").y, 0.01);
    EXPECT_NEAR(close.top, page.anchor("17").y, 0.01);
    EXPECT_NEAR(open.top, page.anchor("12").y, 0.01);
    EXPECT_GT(close.right, stem.right);
    EXPECT_LT(open.left, stem.left);
}

TEST(ChartLayout, GridLinesCrossTheFrameAtTicks) {
    Chart chart = chartOf(ChartType::Bar, {{5, 10}}, {"a", "b"});
    const std::size_t plain = Page(chart).drawing.items.size();
    chart.yAxis.hasGrid = true;
    EXPECT_THAT(Page(chart).drawing.items, SizeIs(plain + 11));
    chart.xAxis.hasGrid = true;
    EXPECT_THAT(Page(chart).drawing.items, SizeIs(plain + 13));
}

TEST(ChartScales, TicksAreRoundAtEveryMagnitude) {
    EXPECT_THAT(ticksFor({0.1, 0.7}), ElementsAre("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7"));
    EXPECT_THAT(ticksFor({-0.01, 700}), Not(Contains("-100")));
    EXPECT_THAT(ticksFor({1983, 1989}), Contains("1986"));
    EXPECT_THAT(ticksFor({0, 4.4e6}), Contains("4,500,000"));
    EXPECT_THAT(ticksFor({-1.7e308, 1.7e308}), IsSupersetOf({"-2E+308", "0", "1.5E+308"}));
    EXPECT_THAT(ticksFor({5e-324, 1e-323}), IsSupersetOf({"5E-324", "1E-323"}));
    EXPECT_THAT(ticksFor({7, 7}), IsSupersetOf({"6.5", "7.0", "7.5"}));
    EXPECT_THAT(ticksFor({0}), IsSupersetOf({"0.0", "1.0"}));
}

TEST(ChartScales, LabelsFollowTheFormatButStayTrue) {
    const NumberFormat dollars{.decimals = 0, .thousands = true, .dollar = true, .brackets = true};
    EXPECT_THAT(ticksFor({-2000, 5000}, {.format = dollars}), IsSupersetOf({"($2,000)", "$5,000"}));
    EXPECT_THAT(ticksFor({0, 3}, {.format = {.decimals = 0}}), ElementsAre("0", "1", "2", "3"));
    EXPECT_THAT(ticksFor({1.1, 1.4}, {.format = {.decimals = 0}}), Contains("1.15"));
    EXPECT_THAT(ticksFor({0, 0.35}, {.format = {.decimals = 0, .percent = true}}), Contains("35%"));
}

TEST(ChartScales, DatesHaveTicksOnTheCalendar) {
    using enum DateField::Kind;
    Chart chart = xyChart({31420, 31770}, {1, 2});
    chart.xAxis.format.date = {{MonthName}, {.text = "-"}, {Year}};
    EXPECT_THAT(Page(chart).texts(), IsSupersetOf({"Jan-86", "Mar-86", "Jan-87"}));
    chart.x = Chart::XValues{Decimal::of(31420), Decimal::of(31423)};
    EXPECT_THAT(Page(chart).texts(), IsSupersetOf({"1986-01-08", "1986-01-11"}));
    chart.x = Chart::XValues{Decimal::of(0.375), Decimal::of(0.7)};
    chart.xAxis.format.date = {{Hour, true}, {.text = ":"}, {Minute}};
    EXPECT_THAT(Page(chart).texts(), IsSupersetOf({"09:00", "17:00"}));
    chart.x = Chart::XValues{Decimal::of(0), Decimal::of(500)};
    EXPECT_THAT(Page(chart).texts(), Contains("500"));
}

TEST(ChartScales, AManualScaleCutsMarksOffVisiblyAndWithoutAWarning) {
    Chart chart = chartOf(ChartType::Mixed, {{160, 120}, {70, 1e300}});
    chart.series[0].isBar = true;
    chart.yAxis = {.minimum = Decimal::of(50), .maximum = Decimal::of(160)};
    const auto breaks = [](const Page& page) {
        return page.shapes([](const Shape& s) { return s.fill && s.path.points().size() > 6; });
    };
    EXPECT_THAT(breaks(Page(chart)), IsEmpty());
    chart.series[0].values[0] = Decimal::of(200);
    const Page page(chart);
    EXPECT_THAT(breaks(page), SizeIs(1));
    EXPECT_NEAR(page.bar(1, 0).height(), page.frame().height(), 0.01);
    EXPECT_NEAR(page.bar(1, 1).height() / page.frame().height(), 70.0 / 110, 1e-9);
    EXPECT_NEAR(page.strokes(2).at(0).path.bounds().top, page.frame().top, 0.01);
    EXPECT_THAT(page.report.warnings(), IsEmpty());

    EXPECT_THAT(ticksFor({3, 1e300}, {.maximum = Decimal::of(8)}), IsSupersetOf({"3.0", "8.0"}));
    EXPECT_THAT(ticksFor({3, 4}, {.minimum = Decimal::of(50)}), IsSupersetOf({"50", "60"}));
    EXPECT_THAT(ticksFor({30}, {Decimal::of(25), Decimal::of(175)}),
                IsSupersetOf({"25", "40", "175"}));
}

TEST(ChartScales, ALogarithmicScaleLeavesOutWhatIsNotPositive) {
    Chart chart = chartOf(ChartType::Bar, {{10, 0, 1000, -5, 100}});
    chart.yAxis.isLogarithmic = true;
    const Page page(chart);
    EXPECT_THAT(page.texts(), ElementsAre("1", "10", "100", "1000"));
    EXPECT_NEAR(page.bar(1, 1).height() / page.bar(1, 0).height(), 3, 1e-9);
    EXPECT_THAT(page.warnings(), HasSubstr("2 points are left out"));
    EXPECT_THAT(ticksFor({1e-300, 1e300}, {.isLogarithmic = true}), Contains("1E+100"));
    EXPECT_THAT(ticksFor({25}, {Decimal::of(20), Decimal::of(30), true}), Contains("25"));
}

TEST(ChartText, CrowdedCategoriesSlantBeforeTheyThinOut) {
    const auto pageWith = [](std::size_t count, unsigned skip) {
        Strings names;
        for (std::size_t index = 0; index < count; ++index) {
            names.push_back("Department" + std::to_string(index));
        }
        Chart chart = chartOf(ChartType::Bar, {std::vector<double>(count, 1)}, names);
        chart.labelSkip = skip;
        Page page(chart);
        expectTidy(page.drawing);
        return page;
    };
    EXPECT_EQ(pageWith(4, 1).text("Department1").placement.yx, 0);
    EXPECT_GT(pageWith(12, 1).anchor("Department1").y, pageWith(12, 1).anchor("Department2").y);
    EXPECT_LT(pageWith(30, 1).text("Department29").placement.yx, 0);
    EXPECT_THAT(pageWith(300, 1).texts(), Contains("Department0"));
    EXPECT_THAT(pageWith(300, 1).texts(), Not(Contains("Department1")));
    EXPECT_THAT(pageWith(6, 3).texts(), Contains(HasSubstr("Department")).Times(2));
    EXPECT_THAT(pageWith(6, 3).texts(), Contains("Department3"));
}

TEST(ChartText, DataLabelsStandInTheirFivePlaces) {
    const auto offsetFor = [](LabelPlace place) {
        Chart chart = chartOf(ChartType::Line, {{0, 5, 10}}, {"a", "b", "c"});
        chart.series[0].labels = {"", "here", ""};
        chart.series[0].labelPlace = place;
        const Page page(chart);
        const Point offset = page.anchor("here") - page.strokes(1).at(0).path.points().at(1);
        return std::pair(std::clamp(std::lround(offset.x), -1L, 1L),
                         std::clamp(std::lround(offset.y), -1L, 1L));
    };
    EXPECT_EQ(offsetFor(LabelPlace::Centre), std::pair(0L, 0L));
    EXPECT_EQ(offsetFor(LabelPlace::Right), std::pair(1L, 0L));
    EXPECT_EQ(offsetFor(LabelPlace::Below), std::pair(0L, 1L));
    EXPECT_EQ(offsetFor(LabelPlace::Left), std::pair(-1L, 0L));
    EXPECT_EQ(offsetFor(LabelPlace::Above), std::pair(0L, -1L));
}

TEST(ChartText, DataLabelsWithoutRoomAreCounted) {
    Chart chart = chartOf(ChartType::Line, {std::vector<double>(200, 1)});
    chart.series[0].labels.assign(200, "a label");
    const Page page(chart);
    expectTidy(page.drawing);
    const auto shown = std::ranges::count(page.texts(), "a label");
    EXPECT_THAT(page.warnings(), HasSubstr(std::to_string(shown) + " of its 200 data labels"));
}

TEST(ChartText, ALongLegendWraps) {
    Chart chart = chartOf(ChartType::Bar, {{1}, {2}, {3}, {4}, {5}, {6}});
    for (ChartSeries& series : chart.series) {
        series.name = "Sales in the region " + std::to_string(series.position);
        series.hasLegend = true;
    }
    const Page page(chart);
    expectTidy(page.drawing);
    EXPECT_GT(page.anchor("Sales in the region 5").y, page.anchor("Sales in the region 0").y);
}

TEST(ChartPie, SlicesRunClockwiseFromTheTopWithTheirPercentages) {
    Chart chart = chartOf(ChartType::Pie, {{25, gap, 0, -25, 50}}, {"a", "b", "c", "d", ""});
    const Page page(chart);
    EXPECT_THAT(page.texts(),
                testing::UnorderedElementsAre("a (25.0%)", "c (0.0%)", "d (-25.0%)", "50.0%"));
    const Point centre = page.fills(1).at(0).path.points().front();
    EXPECT_NEAR(page.bar(1, 0).left, centre.x, 0.01);
    EXPECT_NEAR(page.bar(1, 0).bottom, centre.y, 0.01);
    EXPECT_NEAR(page.bar(4, 0).top, centre.y, 0.01);
    EXPECT_NEAR(page.bar(5, 0).height(), 2 * page.bar(1, 0).height(), 0.01);

    chart.slices = {{3, true}, {}, {}, {3}, {}};
    const std::vector<Shape> shaded = Page(chart).fills(3);
    ASSERT_THAT(shaded, SizeIs(2));
    EXPECT_GT(shaded[0].path.points().front().x, centre.x + 50);
    EXPECT_EQ(shaded[1].path.points().front(), centre);
}

TEST(ChartPie, TinySlicesKeepTheirLabelsWhileThereIsRoom) {
    std::vector<double> values(25, 1);
    values[0] = 1000;
    const Page page(chartOf(ChartType::Pie, {values}));
    expectTidy(page.drawing);
    EXPECT_THAT(page.texts(), SizeIs(25));
    EXPECT_THAT(page.report.warnings(), IsEmpty());

    values.resize(500, 1);
    const Page crowded(chartOf(ChartType::Pie, {values}));
    expectTidy(crowded.drawing);
    EXPECT_THAT(crowded.texts(), Contains("66.7%"));
    EXPECT_THAT(crowded.warnings(), HasSubstr("of its 500 slices"));
}

TEST(ChartLayout, AChartWithoutValuesSaysSo) {
    for (const Chart& chart : {chartOf(ChartType::Bar, {}), chartOf(ChartType::Line, {{gap}}),
                               chartOf(ChartType::Pie, {{0, 0}}), chartOf(ChartType::Pie, {})}) {
        EXPECT_THAT(Page(chart).texts(), ElementsAre("This graph has no values to show."));
    }
    EXPECT_THAT(Page(chartOf(ChartType::Bar, {{0, gap}})).texts(),
                Contains("All values are zero."));
    const Page page(Chart{.title = "Sales", .doubts = {"it has no ranges"}});
    EXPECT_THAT(page.texts(),
                ElementsAre("Sales", "This graph cannot be drawn: it has no ranges."));
    EXPECT_THAT(page.report.warnings(), IsEmpty());
}

TEST(ChartLayout, AFullColumnTakesFewMarksAndKeepsItsPeak) {
    std::vector<double> values(8192, 1);
    values[4321] = 10;
    for (const ChartType type : {ChartType::Bar, ChartType::Line, ChartType::Area}) {
        const Page page(chartOf(type, {values}));
        Rect reach;
        std::size_t points = 0;
        for (const Shape& shape : type == ChartType::Line ? page.strokes(1) : page.fills(1)) {
            reach.include(shape.path.bounds());
            points += shape.path.points().size();
        }
        EXPECT_LT(reach.top, page.anchor("10").y + 0.01);
        EXPECT_LT(points, 5000U);
    }
}

TEST(ChartMono, EachSeriesKeepsALookOfItsOwn) {
    const std::vector<std::vector<double>> rows{{1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}};
    Page bars(chartOf(ChartType::Bar, rows));
    Page lines(chartOf(ChartType::Line, rows));
    drawPensInBlack(bars.drawing);
    drawPensInBlack(lines.drawing);
    std::set<std::shared_ptr<const Pattern>> hatches;
    for (const Shape& bar : bars.shapes([](const Shape& s) { return s.fill && s.stroke; })) {
        hatches.insert(std::get<std::shared_ptr<const Pattern>>(bar.fill->paint));
    }
    std::set<std::vector<double>> dashes;
    for (const Shape& line : lines.strokes(0)) {
        dashes.insert(line.stroke->dashes);
    }
    EXPECT_THAT(hatches, SizeIs(6));
    EXPECT_THAT(dashes, SizeIs(6));
}

TEST(ChartMono, ALineThatReturnsToItsStartIsDashed) {
    Chart chart = xyChart({0, 1, 2, 1, 0}, {1, 2, 1, 0, 1});
    chart.series[0].position = 1;
    Page page(chart);
    drawPensInBlack(page.drawing);
    EXPECT_THAT(page.shapes([](const Shape& s) { return s.stroke && !s.stroke->dashes.empty(); }),
                SizeIs(1));
}

TEST(ChartMono, ALineThatBlackensThePlotIsNotDashed) {
    std::vector<double> xs(1000);
    for (std::size_t index = 1; index < xs.size(); index += 2) {
        xs[index] = 1;
    }
    Chart chart = xyChart(xs, xs);
    chart.series[0].position = 1;
    Page page(chart);
    drawPensInBlack(page.drawing);
    EXPECT_THAT(page.shapes([](const Shape& s) { return s.stroke && !s.stroke->dashes.empty(); }),
                IsEmpty());
}

class RandomCharts {
public:
    explicit RandomCharts(unsigned seed) : random_(seed) {}

    Chart next() {
        const std::size_t count = below(8) == 0 ? below(150) : below(16);
        Chart chart{.type = static_cast<ChartType>(below(9)),
                    .title = words(),
                    .secondTitle = words(),
                    .xTitle = words(),
                    .yTitle = words(),
                    .secondYTitle = words(),
                    .x = listOf(count, [this] { return words(); }),
                    .xAxis = axis(),
                    .yAxis = axis(),
                    .secondYAxis = axis(),
                    .labelSkip = below(3),
                    .isHorizontal = below(3) == 0,
                    .doubts = {words()}};
        if (chart.type == ChartType::Xy) {
            chart.x = listOf(count, [this] { return number(); });
        }
        for (unsigned left = below(12) == 0 ? below(35) : 1 + below(6); left > 0; --left) {
            chart.series.push_back(series(count, static_cast<unsigned>(chart.series.size())));
        }
        chart.slices = listOf(count, [this] { return PieSlice{below(20), below(5) == 0}; });
        return chart;
    }

private:
    unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }

    template <typename Make>
    static std::vector<std::invoke_result_t<Make>> listOf(std::size_t count, Make make) {
        std::vector<std::invoke_result_t<Make>> list(count);
        std::ranges::generate(list, make);
        return list;
    }

    std::string words() {
        constexpr std::array parts{"Jan", " ", "Éjgy ", "WWWWWWWW", "1986", "Net sales ", "\n"};
        std::string text;
        for (unsigned left = below(12) == 0 ? below(40) : below(4); left > 0; --left) {
            text += parts.at(below(parts.size()));
        }
        return text;
    }

    /// Numbers keep one magnitude for a while, and some differ only in their last digits.
    Decimal number() {
        if (below(40) == 0) {
            constexpr std::array powers{0, 0, -2, -3, 2, 9, 305, -323, 900, -900};
            constexpr std::array offsets{0.0, -300.0, 31000.0, 1e11, 1e17};
            power_ = powers.at(below(powers.size()));
            offset_ = offsets.at(below(offsets.size()));
        }
        return below(15) == 0 ? Decimal() : Decimal::of(offset_ + below(1000)).shifted(power_);
    }

    ChartAxis axis() {
        using enum DateField::Kind;
        const std::array<NumberFormat, 7> formats{{{},
                                                   {.decimals = 0},
                                                   {.decimals = 15, .thousands = true},
                                                   {.decimals = 1, .percent = true},
                                                   {.decimals = 0, .scientific = true},
                                                   {.date = {{MonthName}, {Year}}},
                                                   {.date = {{Hour}, {Minute}}}}};
        return {.minimum = below(4) == 0 ? std::optional(number()) : std::nullopt,
                .maximum = below(4) == 0 ? std::optional(number()) : std::nullopt,
                .isLogarithmic = below(4) == 0,
                .format = formats.at(below(formats.size())),
                .hasGrid = below(2) == 0};
    }

    ChartSeries series(std::size_t count, unsigned position) {
        const auto value = [this] { return below(9) > 0 ? std::optional(number()) : std::nullopt; };
        return {.name = words(),
                .values = listOf(count, value),
                .hasLegend = below(4) > 0,
                .position = position,
                .isBar = below(2) == 0,
                .hasLines = below(4) > 0,
                .hasSymbols = below(4) > 0,
                .isOnSecondAxis = below(5) == 0,
                .labels = listOf(below(5) == 0 ? count : 0, [this] { return words(); }),
                .labelPlace = static_cast<LabelPlace>(below(5))};
    }

    std::mt19937 random_;
    int power_ = 0;
    double offset_ = 0;
};

bool isGrey(const Paint& paint) {
    const auto* color = std::get_if<Color>(&paint);
    return color == nullptr || (color->red == color->green && color->green == color->blue);
}

bool hasColor(const Item& item) {
    if (const auto* shape = std::get_if<Shape>(&item.mark)) {
        return (shape->fill && !isGrey(shape->fill->paint)) ||
               (shape->stroke && !isGrey(shape->stroke->paint));
    }
    return !isGrey(std::get<Text>(item.mark).color);
}

TEST(ChartLayout, RandomChartsAreTidyAndHaveNoColourInMono) {
    for (unsigned seed = 0; seed < 250 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Page page(RandomCharts(seed).next());
        expectTidy(page.drawing);
        drawPensInBlack(page.drawing);
        EXPECT_TRUE(std::ranges::none_of(page.drawing.items, hasColor));
    }
}

} // namespace
} // namespace relic::test
