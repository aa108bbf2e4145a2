#include "formats/model/number_format.h"
#include "render/layout/pagination.h"
#include "render/pdf_reader.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

Decimal number(std::string_view text) {
    return Decimal::parse(text).value();
}

Document bookOf(std::vector<Cell> cells) {
    return {Workbook{{Sheet{.cells = std::move(cells)}}}};
}

std::vector<GridText> gridOf(std::vector<Cell> cells) {
    return SheetGrid(Sheet{.cells = std::move(cells)}).texts();
}

TEST(Sheet, FormatsNumbers) {
    EXPECT_EQ(formatNumber(number("-1234567.895"), {2, true, true}), "-$1,234,567.90");
    EXPECT_EQ(formatNumber(number("999.5"), {0, true}), "1,000");
    EXPECT_EQ(formatNumber(number("-5"), {1, false, false, true}), "5.0-");
    EXPECT_EQ(formatNumber(number("5"), {1, false, false, true}), "5.0 ");
    EXPECT_EQ(formatNumber(number("-0.001"), {2}), "0.00");
    EXPECT_EQ(formatNumber(number("1234.56789"), {}), "1234.56789");
}

TEST(Sheet, AlignsWithinColumns) {
    const auto texts = gridOf({{0, 1, "ab"},
                               {1, 1, "ab", Alignment::Centre},
                               {2, 1, "ab", Alignment::Right},
                               {3, 1, number("12"), Alignment::Right}});
    EXPECT_EQ(texts.at(0).start, 9);
    EXPECT_EQ(texts.at(1).start, 12);
    EXPECT_EQ(texts.at(2).start, 16);
    EXPECT_NEAR(texts.at(3).end(), 18, 0.5);
}

TEST(Sheet, ALabelRunsOnUntilAFilledCell) {
    const std::string title = "The quick brown fox jumps";
    const auto texts =
        gridOf({{0, 0, title, Alignment::Right}, {0, 1, ""}, {1, 0, title}, {1, 2, "x"}});
    EXPECT_EQ(texts.at(0).characters, U"The quick brown fox jumps");
    EXPECT_EQ(texts.at(0).start, 0);
    EXPECT_EQ(texts.at(1).characters, U"The quick brown fo");
}

TEST(Sheet, ANumberTooWideIsSqueezedOrShortenedAndNeverCut) {
    const auto texts = gridOf({{0, 0, number("1234567.89"), Alignment::Right, {2, true}},
                               {1, 0, number("1E50"), Alignment::Right, {2, true}}});
    EXPECT_EQ(texts.at(0).characters, U"1,234,567.89");
    EXPECT_LE(texts.at(0).end(), 9);
    EXPECT_EQ(texts.at(1).characters, U"1E+50");
}

TEST(Sheet, OppositeCornersMakeTwoPages) {
    const Document book = bookOf({{0, 0, "first"}, {253, 125, "last"}});
    const std::unique_ptr<PdfReader> pdf =
        readPdf(render(book, Output::Pdf, {.paper = Paper::parse("letter")}).bytes);
    ASSERT_EQ(pdf->pageCount(), 2);
    EXPECT_EQ(pdf->size(0), (Point{612, 792}));
    EXPECT_THAT(pdf->text(1),
                AllOf(HasSubstr("last"), HasSubstr("DV254"), HasSubstr("Page 2 of 2")));
    EXPECT_NE(rendered(book, Output::Png), rendered(book, Output::Png, {.page = 2}));
    EXPECT_THAT(render(book, Output::Png, {.page = 3}).report.status().describe(),
                HasSubstr("no page 3"));
}

TEST(Sheet, AWideSheetTurnsThePaper) {
    const std::unique_ptr<PdfReader> pdf =
        readPdf(render(bookOf({{0, 0, "a"}, {0, 12, "b"}}), Output::Pdf).bytes);
    ASSERT_EQ(pdf->pageCount(), 1);
    EXPECT_GT(pdf->size(0).x, pdf->size(0).y);
}

TEST(Sheet, AnEmptySheetSaysSo) {
    EXPECT_THAT(pdfText(rendered(bookOf({{5, 5, "  "}}), Output::Pdf)), HasSubstr("is empty"));
}

TEST(Sheet, PagesHoldEveryCharacterOnceAndNoneIsBlankOrOverfull) {
    std::mt19937 random(6);
    for (int round = 0; round < 100; ++round) {
        Sheet sheet;
        std::generate_n(std::back_inserter(sheet.columnWidths), 126,
                        [&] { return random() % 100; });
        for (std::uint32_t at = 0; at < 126 * 254;
             at += 1 + static_cast<std::uint32_t>(random() % (round % 2 == 0 ? 90 : 9000))) {
            sheet.cells.push_back({at / 126, at % 126, std::string(1 + random() % 59, 'x')});
        }
        const SheetGrid grid(sheet);
        std::ptrdiff_t unplaced = 0;
        for (const GridText& text : grid.texts()) {
            unplaced += std::ssize(text.characters);
        }
        for (const Tile& tile : paginate(grid, 90, 60)) {
            ASSERT_FALSE(tile.texts.empty());
            ASSERT_LE(grid.edge(tile.columns.end) - grid.edge(tile.columns.first), 90);
            ASSERT_LE(tile.rows.end - tile.rows.first, 60);
            for (const GridText& text : tile.texts) {
                ASSERT_TRUE(text.start >= grid.edge(tile.columns.first) &&
                            text.end() <= grid.edge(tile.columns.end));
                ASSERT_TRUE(text.row >= tile.rows.first && text.row < tile.rows.end);
                unplaced -= std::ssize(text.characters);
            }
        }
        EXPECT_EQ(unplaced, 0);
    }
}

TEST(Csv, IsARectangleFromA1WithFullPrecision) {
    EXPECT_EQ(rendered(bookOf({{1, 1, number("-1234.56789"), {}, {2, true}}, {2, 0, "a,\"b\""}}),
                       Output::Csv),
              ",\r\n,-1234.56789\r\n\"a,\"\"b\"\"\",\r\n");
    EXPECT_EQ(rendered(bookOf({{1, 0, "x"}}), Output::Csv), "\"\"\r\nx\r\n");
    EXPECT_EQ(rendered(bookOf({}), Output::Csv), "");
}

TEST(Csv, HasAByteOrderMarkOnlyForNonAsciiText) {
    EXPECT_EQ(rendered(bookOf({{0, 0, "é"}}), Output::Csv), "\xEF\xBB\xBFé\r\n");
}

TEST(Csv, GuardsTextThatASpreadsheetWouldRun) {
    const Document book = bookOf({{0, 0, "=1+1"},
                                  {0, 1, "+a"},
                                  {0, 2, "-a"},
                                  {0, 3, "@a"},
                                  {0, 4, "\ta"},
                                  {0, 5, "\ra"},
                                  {0, 6, "a;=1"}});
    EXPECT_EQ(rendered(book, Output::Csv), "'=1+1,'+a,'-a,'@a,\"'\ta\",\"'\ra\",\"a;=1\"\r\n");
    EXPECT_THAT(rendered(book, Output::Csv, {.rawText = true}),
                testing::StartsWith("=1+1,+a,-a,@a,"));
}

TEST(Csv, EndsWithARowThatNamesTheDamage) {
    Document book = bookOf({{0, 1, "x"}});
    book.report.markDamaged({"cut off", 7});
    EXPECT_EQ(rendered(book, Output::Csv), ",x\r\nThis file is damaged: cut off (offset 7). Only "
                                           "what could be recovered is shown.,\r\n");
}

} // namespace
} // namespace relic::test
