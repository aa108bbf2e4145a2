#include "formats/text/text_layout.h"
#include "render/layout/pages.h"
#include "tests/builders/charts.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

Drawing laidOut(const std::string& file) {
    Report report;
    return layOutPages(decodeFile(file), {}, report).front();
}

void expectReadable(const Drawing& page) {
    std::vector<Rect> boxes;
    for (const Text& text : textsOf(page)) {
        const Rect box = text.placement.apply(layOut(text).ink);
        EXPECT_TRUE(page.page.contains(box)) << text.content;
        for (const Rect& other : boxes) {
            EXPECT_FALSE(box.intersection(other).hasArea()) << text.content;
        }
        boxes.push_back(box);
    }
}

TEST(Labels, ALongTitleShrinksInsteadOfWideningThePage) {
    const Drawing page =
        laidOut(PicBuilder().cell(140, 120).text(1599, 2310, 2, std::string(39, 'W')).finish());
    expectReadable(page);
    EXPECT_EQ(page.page, laidOut(PicBuilder().finish()).page);
}

TEST(Labels, ThePageGrowsForInkBeyondIt) {
    const Drawing page = laidOut(PicBuilder()
                                     .line(-170, 0, 0, -300)
                                     .text(1, 1000, 0x17, "Y")
                                     .text(3150, 30, 1, "Legend")
                                     .finish());
    expectReadable(page);
    EXPECT_LT(page.page.left, -170);
    EXPECT_GT(page.page.bottom, 2610);
}

TEST(Labels, InkFarBeyondThePageIsCutWithAWarning) {
    const Rendering result =
        render(decodeFile(PicBuilder().line(0, 0, 32000, 0).finish()), Output::Png);
    EXPECT_THAT(result.report.status().describe(), testing::HasSubstr("far outside"));
}

TEST(Labels, ACrowdedAxisShrinksAsOne) {
    const Drawing page = laidOut(
        barChart({.title = "T",
                  .categories = {"A", "Administration", "Manufacturing", "B", "C", "D", "E", "F"},
                  .series = {{"s", {1}}}}));
    expectReadable(page);
    std::map<std::string, double> sizes;
    for (const Text& text : textsOf(page)) {
        sizes[text.content] = text.placement.xx;
    }
    EXPECT_EQ(sizes["F"], sizes["Administration"]);
    EXPECT_LT(sizes["F"], sizes["20"]);
}

TEST(Labels, RandomChartsHaveNoClippedOrCollidingText) {
    std::mt19937 random(5);
    const auto words = [&random](std::size_t longest) {
        std::string text(1 + random() % longest, ' ');
        std::ranges::generate(text, [&random] { return "MWaegilyT8"[random() % 10]; });
        return text;
    };
    for (int round = 0; round < 60; ++round) {
        Chart chart{words(39), words(39), words(39), words(39)};
        chart.series.resize(1 + random() % 3);
        for (std::size_t point = 2 + random() % 9; point > 0; --point) {
            chart.categories.push_back(words(14) + std::to_string(point));
            for (Series& series : chart.series) {
                series.name = words(9);
                series.values.push_back(
                    static_cast<double>(random() % 3 == 0 ? 1 : 1 + random() % 99));
            }
        }
        SCOPED_TRACE(round);
        expectReadable(laidOut(barChart(chart)));
        expectReadable(laidOut(pieChart(chart)));
    }
}

} // namespace
} // namespace relic::test
