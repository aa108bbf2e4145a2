#include "base/module.h"
#include "base/unicode.h"
#include "formats/text/fonts.h"
#include "render/layout/text/flow/shaper_module.h"
#include "render/layout/text/flowing_pages.h"
#include "tests/builders/flow_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <iterator>
#include <sstream>

namespace relic::test {
namespace {

using namespace flow;
using testing::ElementsAre;
using testing::IsEmpty;
using Lines = std::vector<std::string>;

constexpr double margin = 72;
constexpr double rightEdge = 540;
constexpr double cell = 7.2;
constexpr double lineHeight = 13.596;
constexpr double near = 0.01;

std::vector<Drawing> pagesOf(const FlowingText& text) {
    Report report;
    std::vector<Drawing> pages = flowingPages(text, report);
    EXPECT_FALSE(report.damage());
    EXPECT_THAT(report.warnings(), IsEmpty());
    return pages;
}

Drawing pageOf(std::vector<Block> blocks) {
    return pagesOf(flowingTextOf(std::move(blocks))).at(0);
}

Lines linesOf(const Drawing& page) {
    Lines lines;
    for (const Text& text : textsOf(page)) {
        std::string& line = lines.emplace_back();
        for (const PlacedGlyph& placed : text.glyphs) {
            appendUtf8(placed.character, line);
        }
    }
    return lines;
}

/// Returns the origin of the first glyph of the first place where a page has `word`.
Point find(const Drawing& page, const std::string& word) {
    const Lines lines = linesOf(page);
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (const auto at = fromUtf8(lines[index]).find(fromUtf8(word)); at != std::string::npos) {
            const Text text = textsOf(page)[index];
            return text.placement.apply(Point{text.glyphs[at].x, text.glyphs[at].y});
        }
    }
    throw std::runtime_error("the page lacks " + word);
}

std::vector<PlacedGlyph> glyphsOf(const std::string& words, const CharacterStyle& style = {}) {
    return textsOf(pageOf({Paragraph{.spans = {spanOf(words, style)}}})).at(0).glyphs;
}

const Shape& lastShape(const Drawing& page) {
    return std::get<Shape>(page.items.back().mark);
}

TEST(FlowLines, BreakAtSpacesAndHyphensAndKeepRunsOfSpaces) {
    const std::string filler(60, 'x');
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + "   ab cd")})),
                ElementsAre(filler + "   ab", "cd"));
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + " ab-cdef")})),
                ElementsAre(filler + " ab-", "cdef"));
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + " ab/cdef")})),
                ElementsAre(filler, "ab/cdef"));
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + " ab—cdef")})),
                ElementsAre(filler + " ab—", "cdef"));
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + " ab\u00A0cdef")})),
                ElementsAre(filler, "ab\u00A0cdef"));
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + filler)})),
                ElementsAre(std::string(65, 'x'), std::string(55, 'x')));
}

TEST(FlowLines, ShowASoftHyphenOnlyWhereItFitsAtTheEnd) {
    const std::string filler(60, 'x');
    EXPECT_THAT(linesOf(pageOf({paragraphOf(filler + " ab\u00ADcd\u00ADef")})),
                ElementsAre(filler + " ab-", "cdef"));
}

TEST(FlowLines, AreIndentedAlignedAndSpaced) {
    const Drawing page = pageOf(
        {paragraphOf("one\ntwo", {.leftIndent = 50, .firstLineIndent = -20, .spaceAfter = 5}),
         paragraphOf("mid  ", {.justification = Justification::Centre, .spaceBefore = 7}),
         paragraphOf("end\nnext",
                     {.justification = Justification::Right, .rightIndent = 10, .lineSpacing = 2}),
         paragraphOf("up\ndown", {.exactLineHeight = 20})});
    EXPECT_NEAR(find(page, "one").x, margin + 30, near);
    EXPECT_NEAR(find(page, "two").x, margin + 50, near);
    EXPECT_NEAR(find(page, "mid").x, 306 - 1.5 * cell, near);
    EXPECT_NEAR(find(page, "mid").y - find(page, "two").y, lineHeight + 12, near);
    EXPECT_NEAR(find(page, "end").x, rightEdge - 10 - 3 * cell, near);
    EXPECT_NEAR(find(page, "next").y - find(page, "end").y, 2 * lineHeight, near);
    EXPECT_NEAR(find(page, "down").y - find(page, "up").y, 20, near);
}

TEST(FlowLines, AreJustifiedExceptTheLast) {
    const std::string words = std::string(55, 'x') + " a b yyyyyyyy z";
    Drawing page = pageOf({paragraphOf(words, {.justification = Justification::Full})});
    EXPECT_NEAR(find(page, "b").x, rightEdge - cell, near);
    EXPECT_NEAR(find(page, "z").x, margin + 9 * cell, near);
    page = pageOf({paragraphOf(words, {.justification = Justification::FullWithLastLine})});
    EXPECT_NEAR(find(page, "z").x, rightEdge - cell, near);
}

TEST(FlowTabs, OfEachKindLineTheirTextUp) {
    using enum TabStop::Kind;
    const Drawing page = pageOf({paragraphOf(
        "\tleft\tmid\tright\t12,5\tusual",
        {.tabStops = {{20, Left}, {100, Centre}, {200, Right}, {300, Decimal, 0, U','}}})});
    EXPECT_NEAR(find(page, "left").x, margin + 20, near);
    EXPECT_NEAR(find(page, "mid").x, margin + 100 - 1.5 * cell, near);
    EXPECT_NEAR(find(page, "right").x, margin + 200 - 5 * cell, near);
    EXPECT_NEAR(find(page, ",").x, margin + 300, near);
    EXPECT_NEAR(find(page, "usual").x, margin + 324, near);
}

TEST(FlowTabs, StopAtAHangingIndentAndAtTheEdge) {
    const Drawing page = pageOf(
        {paragraphOf("1.\titem", {.leftIndent = 25, .firstLineIndent = -25, .tabStops = {{90}}}),
         paragraphOf("Title\t7",
                     {.rightIndent = 50, .tabStops = {{9000, TabStop::Kind::Right, U'.'}}})});
    EXPECT_NEAR(find(page, "item").x, margin + 25, near);
    EXPECT_NEAR(find(page, "7").x, rightEdge - cell, near);
    EXPECT_EQ(linesOf(page).at(1), "Title " + std::string(57, '.') + "7");
}

TEST(FlowShaping, KernsAsHarfBuzzDoesForTheWholeWord) {
    for (const std::string word : {"AVATAR", "To,Wa.11office", "WAVÉ"}) {
        const std::vector<PlacedGlyph> placed = glyphsOf(word);
        const std::vector<ShapedGlyph> shaped = moduleEntry<ShaperModule>().shape(
            fileOf(placed.at(0).glyph->face), fromUtf8(word), false);
        ASSERT_EQ(placed.size(), fromUtf8(word).size());
        ASSERT_EQ(shaped.size(), placed.size());
        double x = 0;
        for (std::size_t index = 0; index < placed.size(); ++index) {
            EXPECT_NEAR(placed[index].x, x + shaped[index].x, 1e-4) << word << index;
            x += shaped[index].advance;
        }
    }
    EXPECT_LT(glyphsOf("AV").at(1).x, glyphsOf("A").at(0).glyph->advance - 0.05);
}

TEST(FlowShaping, SetsHebrewAndArabicFromTheRight) {
    EXPECT_THAT(linesOf(pageOf({paragraphOf("a אב 12 גד b")})), ElementsAre("a דג 12 בא b"));
    // Lam and alef must become one glyph, and both characters stay.
    const std::vector<PlacedGlyph> ligature = glyphsOf("لا");
    ASSERT_EQ(ligature.size(), 2);
    EXPECT_EQ(ligature[0].character, U'ا');
    EXPECT_FALSE(ligature[0].glyph->ink.hasArea());
    EXPECT_NE(ligature[1].glyph, &findGlyph({FontFamily::Serif}, U'ل'));
}

TEST(FlowShaping, JoinsBoxDrawingCharacters) {
    const std::vector<Text> lines = textsOf(pageOf({paragraphOf("┼┼\n┼┼")}));
    const auto ink = [&lines](std::size_t row, std::size_t column) {
        const PlacedGlyph& placed = lines.at(row).glyphs.at(column);
        return Matrix::translation(placed.x, placed.y)
            .then(lines[row].placement)
            .apply(placed.glyph->ink);
    };
    EXPECT_GE(ink(0, 0).right, ink(0, 1).left);
    EXPECT_GE(ink(0, 0).bottom, ink(1, 0).top);
    EXPECT_NEAR(ink(0, 1).left - ink(0, 0).left, cell, near);
}

TEST(FlowStyles, GiveCapitalsScriptsAndColours) {
    const Color red = Color::rgb(0xFF0000);
    const Drawing page = pageOf({Paragraph{
        .spans = {spanOf("Bé", {.smallCapitals = true}), spanOf("2", {.script = Script::Subscript}),
                  spanOf("q", {.allCapitals = true, .color = red})}}});
    const std::vector<Text> texts = textsOf(page);
    ASSERT_THAT(linesOf(page), ElementsAre("B", "É", "2", "Q"));
    EXPECT_EQ(texts[1].glyphs[0].glyph, &findGlyph({FontFamily::Serif}, U'É'));
    EXPECT_LT(texts[1].placement.xx, texts[0].placement.xx);
    EXPECT_GT(texts[2].placement.y0, texts[0].placement.y0);
    EXPECT_EQ(texts[3].glyphs[0].glyph, &findGlyph({FontFamily::Serif}, U'Q'));
    EXPECT_EQ(texts[3].color, red);
}

TEST(FlowStyles, UnderlineTheBlankOfAForm) {
    const Drawing page = pageOf(
        {Paragraph{.spans = {spanOf("Name"), spanOf("   ", {.font = typed.font,
                                                            .underline = Underline::Single})}}});
    const Rect rule = lastShape(page).path.bounds();
    EXPECT_NEAR(rule.left, margin + 4 * cell, near);
    EXPECT_NEAR(rule.width(), 3 * cell, near);
    EXPECT_GT(rule.top, find(page, "Name").y);
}

TEST(FlowPages, HaveNoWidowOrOrphan) {
    const auto secondPage = [](std::size_t before, std::size_t lines) {
        return linesOf(pagesOf(flowingTextOf({paragraphOf(numberedLines("a", before)),
                                              paragraphOf(numberedLines("b", lines))}))
                           .at(1));
    };
    EXPECT_THAT(secondPage(46, 4), ElementsAre("b1", "b2", "b3", "b4"));
    EXPECT_THAT(secondPage(45, 3), ElementsAre("b1", "b2", "b3"));
    EXPECT_THAT(secondPage(44, 4), ElementsAre("b3", "b4"));
}

TEST(FlowPages, AndColumnsBreakWhereTheyAreTold) {
    const std::vector<Drawing> pages =
        pagesOf(flowingTextOf({paragraphOf("a", {.breakBefore = Break::Page}),
                               paragraphOf("b", {.breakBefore = Break::Column}),
                               paragraphOf("c", {.breakBefore = Break::Column}),
                               paragraphOf("d", {.breakBefore = Break::Page})},
                              2));
    ASSERT_EQ(pages.size(), 3);
    EXPECT_EQ(find(pages[0], "b"), (Point{324, find(pages[0], "a").y}));
    EXPECT_THAT(linesOf(pages[1]), ElementsAre("c"));
}

TEST(FlowPages, AreNotMadeOfBlankLinesThatSpillOver) {
    const Paragraph full = paragraphOf(numberedLines("a", 47));
    const Paragraph blank = paragraphOf(" ");
    const Paragraph next = paragraphOf("", {.breakBefore = Break::Page});
    EXPECT_EQ(pagesOf(flowingTextOf({full, blank})).size(), 1);
    EXPECT_EQ(pagesOf(flowingTextOf({full, blank, paragraphOf("b")})).size(), 2);
    EXPECT_EQ(pagesOf(flowingTextOf({full, blank, next})).size(), 2);
    EXPECT_EQ(pagesOf(flowingTextOf({full, blank, next, next})).size(), 3);
}

TEST(FlowPages, BalanceColumnsThatMoreTextFollows) {
    FlowingText text = flowingTextOf({paragraphOf(numberedLines("a", 8))}, 2);
    text.runs[0].sections.push_back({.blocks = {paragraphOf("below")}});
    const Drawing page = pagesOf(text).at(0);
    EXPECT_NEAR(find(page, "a5").y, find(page, "a1").y, near);
    EXPECT_NEAR(find(page, "below").y, find(page, "a8").y + lineHeight, near);
}

TEST(FlowPages, HaveTheirOwnHeadersFootersAndNumbers) {
    using enum RunningText::Pages;
    const Paragraph numbers{.spans = {fieldOf(Span::Kind::PageNumber), spanOf("/"),
                                      fieldOf(Span::Kind::PageCount), spanOf(".")}};
    std::vector<Block> blocks(11, paragraphOf("body", {.breakBefore = Break::Page}));
    blocks.emplace_back(numbers);
    FlowingText text = flowingTextOf(blocks);
    text.runs[0].headers = {{Odd, {paragraphOf("odd")}}, {Even, {paragraphOf("even")}}, {First}};
    text.runs[0].footers = {{All, {numbers}}};
    const std::vector<Drawing> pages = pagesOf(text);
    EXPECT_THAT(linesOf(pages.at(0)), ElementsAre("body", "1", "/", "11", "."));
    EXPECT_THAT(linesOf(pages.at(1)), ElementsAre("even", "body", "2", "/", "11", "."));
    EXPECT_THAT(linesOf(pages.at(10)),
                ElementsAre("odd", "body", "11", "/", "11", ".", "11", "/", "11", "."));
    EXPECT_NEAR(find(pages[10], ".").x, margin + 5 * cell, near);
    EXPECT_GT(find(pages[1], "body").y, find(pages[0], "body").y + lineHeight);
}

TEST(FlowNotes, StandAtTheFootOrTheEnd) {
    FlowingText text = flowingTextOf({Paragraph{.spans = {spanOf("a"), markOf(0), markOf(1)}},
                                      paragraphOf("b", {.breakBefore = Break::Page})});
    text.notes = {{false, "1", {paragraphOf("foot")}}, {true, "i", {paragraphOf("end")}}};
    const std::vector<Drawing> pages = pagesOf(text);
    EXPECT_THAT(linesOf(pages.at(0)), ElementsAre("a", "1i", "1", " foot"));
    EXPECT_NEAR(find(pages[0], "foot").y, 720, lineHeight);
    EXPECT_THAT(linesOf(pages.at(1)), ElementsAre("b", "i", " end"));
}

TEST(FlowNotes, TakeTheirLineAlongOrAreContinued) {
    FlowingText text = flowingTextOf(
        {paragraphOf(numberedLines("a", 46)), Paragraph{.spans = {spanOf("b"), markOf(0)}}});
    text.notes = {{false, "*", {paragraphOf(numberedLines("n", 48))}}};
    const std::vector<Drawing> pages = pagesOf(text);
    ASSERT_EQ(pages.size(), 3);
    EXPECT_EQ(linesOf(pages[1]).at(0), "b");
    EXPECT_EQ(linesOf(pages[1]).back(), "n46");
    EXPECT_THAT(linesOf(pages[2]), ElementsAre("n47", "n48"));
}

TEST(FlowNotes, OfALaterColumnShortenTheEarlierOne) {
    FlowingText text = flowingTextOf(
        {paragraphOf(numberedLines("a", 60)), Paragraph{.spans = {spanOf("b"), markOf(0)}}}, 2);
    text.notes = {{false, "*", {paragraphOf(numberedLines("n", 3))}}};
    const Drawing page = pagesOf(text).at(0);
    EXPECT_EQ(find(page, "a45").x, 324);
    EXPECT_LT(find(page, "a43").y, find(page, "n1").y - lineHeight);
}

TEST(FlowTables, HaveSpansBordersAndBackgrounds) {
    flow::Table table{.columnWidths = {100, 0, 68},
                      .rows = {{{cellOf(0, "tall"), cellOf(1, "wide")}, 50},
                               {{cellOf(1, "b1\nb2"), cellOf(2, "c")}}}};
    table.rows[0].cells[0].rowSpan = 2;
    table.rows[0].cells[0].background = Color::rgb(0xEEEEEE);
    table.rows[0].cells[1].columnSpan = 2;
    const Drawing page = pageOf({table});
    EXPECT_THAT(linesOf(page), ElementsAre("tall", "wide", "b1", "b2", "c"));
    EXPECT_NEAR(find(page, "c").x - find(page, "tall").x, 400, near);
    EXPECT_NEAR(find(page, "c").y - find(page, "tall").y, 50, near);
    const Rect background = std::get<Shape>(page.items.front().mark).path.bounds();
    const Rect borders = lastShape(page).path.bounds();
    EXPECT_NEAR(background.width(), 100, near);
    EXPECT_NEAR(background.height(), borders.height(), 1);
    EXPECT_NEAR(borders.right, rightEdge, 1);
}

TEST(FlowTables, MoveAShortRowAndCutATallOne) {
    const auto pagesWith = [](std::size_t lines) {
        const flow::Table table{.rows = {{{cellOf(0, numberedLines("l", lines)), cellOf(1, "r")}}}};
        return pagesOf(flowingTextOf({paragraphOf(numberedLines("a", 45)), table}));
    };
    EXPECT_THAT(linesOf(pagesWith(3).at(1)), ElementsAre("l1", "l2", "l3", "r"));
    const std::vector<Drawing> pages = pagesWith(51);
    ASSERT_EQ(pages.size(), 3);
    EXPECT_EQ(linesOf(pages[0]).back(), "r");
    EXPECT_THAT(linesOf(pages[2]), ElementsAre("l50", "l51"));
}

TEST(FlowPdf, GivesItsWordsBackInOrder) {
    FlowingText text = flowingTextOf(
        {Paragraph{.spans = {spanOf("a ", {.allCapitals = true}), spanOf("Official AV", {}),
                             spanOf("ATAR", {.font = {.bold = true}})}},
         paragraphOf("second", {.breakBefore = Break::Column})},
        2);
    text.runs[0].headers = {{.paragraphs = {paragraphOf("head")}}};
    text.runs[0].footers = {{.paragraphs = {paragraphOf("foot")}}};
    std::istringstream read(pdfText(rendered({TextDocument{text}}, Output::Pdf)));
    EXPECT_THAT(Lines(std::istream_iterator<std::string>(read), {}),
                ElementsAre("head", "A", "Official", "AVATAR", "second", "foot"));
}

} // namespace
} // namespace relic::test
