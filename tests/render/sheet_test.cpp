#include "formats/model/number_format.h"
#include "render/layout/pages.h"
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
    const NumberFormat money{.decimals = 2, .thousands = true, .dollar = true, .brackets = true};
    EXPECT_EQ(formatNumber(number("-1234.5"), money), "($1,234.50)");
    EXPECT_EQ(formatNumber(number("1234.5"), money), "$1,234.50 ");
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

TEST(Sheet, AColumnIsWidenedForItsNumbers) {
    const auto texts = gridOf({{0, 0, number("1234567.89"), Alignment::Right, {2, true}},
                               {0, 1, "next"},
                               {1, 0, number("1E50"), Alignment::Right, {2, true}},
                               {2, 0, number("0.123456789012345"), Alignment::Right},
                               {3, 0, number("1.1E-16"), Alignment::Right}});
    EXPECT_EQ(texts.at(0).characters, U"1,234,567.89");
    EXPECT_EQ(texts.at(1).start, 13);
    EXPECT_EQ(texts.at(2).characters, U"1E+50");
    EXPECT_EQ(texts.at(3).characters, U"0.123456789");
    EXPECT_EQ(texts.at(4).characters, U"1.1E-16");
}

TEST(Sheet, NumbersStayInTheirColumnsAndNeverTouch) {
    std::mt19937 random(14);
    const std::array<NumberFormat, 5> formats{{{},
                                               {0},
                                               {15, true},
                                               {.decimals = 2, .dollar = true, .brackets = true},
                                               {.scientific = true}}};
    for (int round = 0; round < 200; ++round) {
        Sheet sheet;
        std::generate_n(std::back_inserter(sheet.columnWidths), 4,
                        [&] { return 1 + random() % 14; });
        for (std::uint32_t at = 0; at < 12; ++at) {
            const int spread = round % 2 == 0 ? 12 : 300;
            const Decimal value(random() % 2 == 0, std::to_string(random()),
                                static_cast<int>(random() % 600) % (2 * spread) - spread);
            sheet.cells.push_back({at / 4, at % 4, value, static_cast<Alignment>(random() % 3),
                                   formats.at(random() % formats.size())});
        }
        const SheetGrid grid(sheet);
        ASSERT_EQ(grid.texts().size(), 12);
        for (std::size_t at = 0; at < 12; ++at) {
            ASSERT_GE(grid.texts()[at].start, grid.edge(at % 4) + 0.5);
            ASSERT_LE(grid.texts()[at].end(), grid.edge(at % 4 + 1) - 0.5);
        }
    }
}

TEST(Sheet, PagesLeaveOutWhatWasHiddenAndTheCsvKeepsIt) {
    const Document book{
        Workbook{{Sheet{.cells = {{0, 0, "a label that runs on"},
                                  {.row = 0, .column = 1, .value = "cell", .isHidden = true},
                                  {0, 2, "column"},
                                  {0, 3, "right"},
                                  {1, 0, "row"},
                                  {2, 0, "row"},
                                  {3, 0, "below"}},
                        .hiddenColumns = {2},
                        .hiddenRows = {1, 2}}}}};
    Report report;
    const Drawing page = layOutPages(book, {}, report).at(0);
    std::vector<std::string> shown;
    std::ranges::transform(textsOf(page), std::back_inserter(shown), &Text::content);
    EXPECT_THAT(shown, testing::ElementsAre("A", "B", "D", "1", "4", "a label t", "right", "below",
                                            "A1:D4", "Page 1 of 1"));
    EXPECT_THAT(rendered(book, Output::Csv), HasSubstr(",cell,column,right\r\nrow,"));
}

TEST(Sheet, ThePngIsCroppedToItsCellsUnlessThereIsAPaper) {
    const Document book = bookOf({{0, 0, "a"}, {3, 2, number("1"), Alignment::Right}});
    const Raster cropped = readPng(rendered(book, Output::Png));
    const Rect ink = inkBounds(cropped);
    EXPECT_LT(cropped.width, 450);
    EXPECT_TRUE(ink.left > 5 && ink.left < 25 && ink.top > 5 && ink.top < 25);
    EXPECT_TRUE(cropped.width - ink.right > 5 && cropped.width - ink.right < 25);
    EXPECT_TRUE(cropped.height - ink.bottom > 5 && cropped.height - ink.bottom < 25);
    EXPECT_EQ(readPng(rendered(book, Output::Png, {.paper = Paper()})).width, 1240);
}

TEST(Sheet, GraphsFollowTheCellsAndTheirDoubtsConcernOnlyWhatShowsThem) {
    Document book = bookOf({{0, 0, "cells"}});
    book.charts.push_back({.name = "MAIN",
                           .type = ChartType::Bar,
                           .title = "Sales",
                           .x = Chart::Categories{"Q1"},
                           .series = {{"A", {number("5")}}},
                           .doubts = {"a doubt"}});
    const std::unique_ptr<PdfReader> pdf =
        readPdf(render(book, Output::Pdf, {.paper = Paper::parse("letter")}).bytes);
    ASSERT_EQ(pdf->pageCount(), 2);
    EXPECT_EQ(pdf->size(1), (Point{792, 612}));
    EXPECT_THAT(pdf->text(1),
                AllOf(HasSubstr("Sales"), HasSubstr("Graph MAIN"), HasSubstr("Page 2 of 2")));
    EXPECT_EQ(rendered(book, Output::Csv, {.graph = 1}), "x,A\r\nQ1,5\r\n");

    const auto statusOf = [&book](Output output, const RenderOptions& options) {
        return render(book, output, options).report.status().describe();
    };
    EXPECT_EQ(statusOf(Output::Csv, {}), "ok");
    EXPECT_EQ(statusOf(Output::Png, {}), "ok");
    for (const std::string& status :
         {statusOf(Output::Pdf, {}), statusOf(Output::Xlsx, {}), statusOf(Output::Png, {.page = 2}),
          statusOf(Output::Png, {.graph = 1}), statusOf(Output::Csv, {.graph = 1})}) {
        EXPECT_EQ(status, "warning: graph MAIN: a doubt");
    }
    EXPECT_THAT(statusOf(Output::Pdf, {.graph = 2}), HasSubstr("there is no graph 2"));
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
