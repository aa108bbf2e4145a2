#include "formats/registry.h"
#include "tests/builders/charts.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <cmath>

namespace relic::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

Drawing drawingOf(const PicBuilder& pic, const DecodeOptions& options = {}) {
    return std::get<Drawing>(decodeFile(pic.finish(), options).content);
}

std::string statusOf(const std::string& file) {
    return decodeFile(file).report.status().describe();
}

const Shape& shapeAt(const Drawing& drawing, std::size_t index) {
    return std::get<Shape>(drawing.items.at(index).mark);
}

TEST(LotusPic, JoinsLinesAndTurnsTheYAxisOver) {
    const Drawing drawing =
        drawingOf(PicBuilder().line(-170, 0, 10, 2310).line(10, 2310, 20, 2300).line(5, 5, 6, 6));
    ASSERT_EQ(drawing.items.size(), 2);
    EXPECT_THAT(shapeAt(drawing, 0).path.points(),
                ElementsAre(Point{-170, 2310}, Point{10, 0}, Point{20, 10}));
}

TEST(LotusPic, ALineChangesColourWithThePenAndSurvivesTextBetween) {
    const Drawing drawing = drawingOf(PicBuilder()
                                          .line(0, 0, 1, 1)
                                          .pen(2)
                                          .draw(2, 2)
                                          .text(2, 2, 0, "x")
                                          .draw(3, 3)
                                          .box(0, 0, 9, 9)
                                          .draw(4, 4));
    ASSERT_EQ(drawing.items.size(), 6);
    EXPECT_NE(shapeAt(drawing, 0).stroke->paint, shapeAt(drawing, 1).stroke->paint);
    EXPECT_THAT(shapeAt(drawing, 5).path.points(), ElementsAre(Point{3, 2307}, Point{4, 2306}));
}

TEST(LotusPic, FillsPolygonsOfEverySizeAndOutlinesThemInPenZero) {
    const std::vector<PicBuilder::Vertex> most(256, {7, 7});
    const Drawing drawing = drawingOf(PicBuilder().pen(1).polygon({{1, 1}}).polygon(most, true));
    EXPECT_FALSE(shapeAt(drawing, 0).stroke);
    EXPECT_EQ(shapeAt(drawing, 1).path.points().size(), 256);
    EXPECT_EQ(shapeAt(drawing, 1).stroke->paint, Paint(black));
    EXPECT_NE(shapeAt(drawing, 1).fill->paint, Paint(black));
}

TEST(LotusPic, SixteenPensAreDistinctAndReadableOnWhite) {
    const auto linear = [](int sample) { return std::pow((sample / 255.0 + 0.055) / 1.055, 2.4); };
    std::vector<Color> seen;
    for (int pen = 0; pen < 16; ++pen) {
        const Color c = textsOf(drawingOf(PicBuilder().pen(pen).text(0, 0, 0, "x"))).at(0).color;
        const double luminance =
            0.2126 * linear(c.red) + 0.7152 * linear(c.green) + 0.0722 * linear(c.blue);
        EXPECT_GE(1.05 / (luminance + 0.05), 4.0) << "pen " << pen;
        for (const Color o : seen) {
            EXPECT_GT(std::hypot(c.red - o.red, c.green - o.green, c.blue - o.blue), 45) << pen;
        }
        seen.push_back(c);
    }
}

TEST(LotusPic, FontZeroIsBoldAndTheCellSetsTheSize) {
    const auto texts = textsOf(drawingOf(PicBuilder()
                                             .text(0, 0, 0, "a")
                                             .font(0)
                                             .cell(140, 120)
                                             .text(0, 0, 0, " b  ")
                                             .text(0, 0, 0, "")));
    ASSERT_EQ(texts.size(), 2);
    EXPECT_FALSE(texts[0].font.bold);
    EXPECT_TRUE(texts[1].font.bold);
    EXPECT_DOUBLE_EQ(texts[1].placement.xx, 2 * texts[0].placement.xx);
    EXPECT_EQ(texts[1].content, "b");
    EXPECT_GT(texts[1].spaceBefore, 0);
    EXPECT_DOUBLE_EQ(texts[1].spaceAfter, 2 * texts[1].spaceBefore);
}

TEST(LotusPic, InkLiesOnTheRightSideOfEveryAnchorInEveryDirection) {
    // Where the text lies from the point, in its own frame: along the baseline, and downward.
    const std::array<Point, 9> sides{
        {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
    for (int direction = 0; direction < 4; ++direction) {
        for (int anchor = 0; anchor < 9; ++anchor) {
            SCOPED_TRACE(testing::Message() << "direction " << direction << ", anchor " << anchor);
            PicBuilder pic({2000, 2000});
            pic.cell(280, 240).text(1000, 1000, direction << 4 | anchor, "HHHH");
            const Raster png =
                readPng(rendered(decodeFile(pic.finish()), Output::Png, {.width = 424}));
            // A pixel is five units, and the point is in the middle.
            Rect ink = Matrix::translation(-212, -212).apply(inkBounds(png));
            for (int turn = 0; turn < direction; ++turn) {
                ink = Matrix{0, 1, -1, 0}.apply(ink);
            }
            const Point side = sides.at(static_cast<std::size_t>(anchor));
            EXPECT_GT(ink.width(), 3 * ink.height());
            EXPECT_NEAR((ink.left + ink.right) / 2, side.x * ink.width() / 2, 5);
            EXPECT_NEAR((ink.top + ink.bottom) / 2, side.y * (ink.height() / 2 + 6), 6);
        }
    }
}

TEST(LotusPic, ReadsUpperHalfAsLicsUnlessToldAndSaysSo) {
    const PicBuilder pic = PicBuilder().text(0, 0, 0, "Ums\xE4tze").text(0, 0, 0, "\xE4");
    EXPECT_EQ(textsOf(drawingOf(pic)).at(0).content, "Umsätze");
    EXPECT_EQ(decodeFile(pic.finish()).report.warnings().size(), 1);
    EXPECT_THAT(statusOf(pic.finish()), HasSubstr("LICS"));
    EXPECT_EQ(textsOf(drawingOf(pic, {"cp437"})).at(0).content, "UmsΣtze");
    EXPECT_EQ(decodeFile(pic.finish(), {"cp437"}).report.status().describe(), "ok");
}

TEST(LotusPic, AcceptsEveryEndCodeAndPadding) {
    const std::string start = PicBuilder().line(0, 0, 9, 9).unfinished();
    for (char end = 0x60; end <= 0x6F; ++end) {
        EXPECT_EQ(statusOf(start + end), "ok");
    }
    EXPECT_EQ(statusOf(start + "\x60\x1A\0\0\0"s), "ok");
    EXPECT_EQ(statusOf(start + '\x60' + std::string(127 - start.size(), 'j')), "ok");
    EXPECT_EQ(statusOf(start + "\x60\xA2\1\1\1\1\x60"),
              "warning: 6 bytes after the end code are not drawn (offset 27)");
}

TEST(LotusPic, StopsAtAnUnknownCommandAndKeepsWhatCameBefore) {
    const Document document =
        decodeFile(PicBuilder().line(0, 0, 9, 9).raw("\x99").line(1, 2, 3, 4).finish());
    EXPECT_EQ(document.report.status().describe(), "damaged: unknown command 99 (offset 27)");
    EXPECT_EQ(std::get<Drawing>(document.content).items.size(), 1);
}

TEST(LotusPic, WarnsOfValuesOutsideTheFormat) {
    EXPECT_THAT(statusOf(PicBuilder().text(0, 0, 0x49, "x").finish()), HasSubstr("placement 49"));
    EXPECT_THAT(statusOf(PicBuilder().cell(0, -5).finish()), HasSubstr("0 x -5"));
    EXPECT_THAT(statusOf(PicBuilder().font(7).finish()), HasSubstr("font 7"));
    EXPECT_THAT(statusOf(PicBuilder().text(0, 0, 0, std::string(5000, 'x')).finish()),
                HasSubstr("damaged: a text is over the limit"));
    EXPECT_THAT(statusOf(PicBuilder().raw(std::string(1'000'001, '\xB1')).finish()),
                HasSubstr("damaged: over the limit"));
    EXPECT_EQ(drawingOf(PicBuilder({0, -1})).page, (Rect{0, 0, 3199, 2310}));
}

TEST(LotusPic, EveryCutIsReportedAtItsOffset) {
    const std::string whole = numberedChart(1);
    for (std::size_t size = 9; size < whole.size(); ++size) {
        const Report report = decodeFile(whole.substr(0, size)).report;
        ASSERT_TRUE(report.damage()) << size;
        EXPECT_THAT(report.damage()->cause, HasSubstr("cut off"));
        EXPECT_EQ(report.damage()->offset, size);
    }
    EXPECT_EQ(identify(asBytes(whole.substr(0, 8))), nullptr);
}

} // namespace
} // namespace relic::test
