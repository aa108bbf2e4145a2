// A database table's CSV, pages and XLSX.

#include "render/layout/pages.h"
#include "render/layout/table/table_pages.h"
#include "render/verify.h"
#include "render/write/xlsx_module.h"
#include "render/write/xlsx_table.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>
#include <sstream>

namespace relic::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using enum TableValue::Type;
using Record = std::vector<std::pair<TableValue::Type, std::string>>;

Document tableOf(std::vector<std::string> fields, const std::vector<Record>& records) {
    Document document = Document::empty(DocumentKind::Workbook);
    relic::Table& table = std::get<Workbook>(document.content).table.emplace();
    table.fields = std::move(fields);
    for (const Record& record : records) {
        for (const auto& [type, text] : record) {
            table.add({type, text});
        }
    }
    return document;
}

Document parts(int count) {
    std::vector<Record> records;
    for (int number = 1; number <= count; ++number) {
        records.push_back({{Text, fmt::format("part{}x", number)}, {Number, "1.50"}});
    }
    return tableOf({"NAME", "PRICE"}, records);
}

std::vector<std::string> pagesOf(const std::string& pdf) {
    std::vector<std::string> pages;
    std::istringstream text(pdfText(pdf));
    for (std::string page; std::getline(text, page, '\f');) {
        // Poppler ends a page with a form feed of its own.
        if (!page.empty()) {
            pages.push_back(page);
        }
    }
    return pages;
}

const Document mixed =
    tableOf({"ZIP", "=NOTE", "COST", "SOLD"},
            {{{Text, "00501"}, {Text, "-1, \"é\"\nmore"}, {Number, "-12.50"}, {Date, "1987-03-09"}},
             {{Text, ""},
              {Text, std::string(300, 'x')},
              {Number, "1234567890123456789"},
              {Date, "1899-12-31"}}});

TEST(TableOutput, TheCsvHasAHeaderAndGuardsOnlyText) {
    EXPECT_EQ(rendered(mixed, Output::Csv),
              "\xEF\xBB\xBFZIP,'=NOTE,COST,SOLD\r\n"
              "00501,\"'-1, \"\"é\"\"\nmore\",-12.50,1987-03-09\r\n," +
                  std::string(300, 'x') + ",1234567890123456789,1899-12-31\r\n");
    EXPECT_EQ(rendered(tableOf({"A"}, {{{Text, ""}}}), Output::Csv), "A\r\n\"\"\r\n");
}

TEST(TableOutput, TheXlsxKeepsAsTextWhatANumberWouldChange) {
    const TempDir folder;
    writeFile(folder / "a.xlsx", rendered(mixed, Output::Xlsx));
    const auto part = [&folder](const std::string& name) {
        return runTool({"bsdtar", "-xOf", folder / "a.xlsx", "xl/" + name}).output;
    };
    for (const char* text : {"<t>00501</t>", "<t>1234567890123456789</t>", "<t>1899-12-31</t>"}) {
        EXPECT_THAT(part("sharedStrings.xml"), HasSubstr(text));
    }
    for (const char* text : {"<v>-12.5</v>", "<v>31845</v>", "state=\"frozen\""}) {
        EXPECT_THAT(part("worksheets/sheet1.xml"), HasSubstr(text));
    }
    EXPECT_THAT(part("worksheets/sheet1.xml"), Not(HasSubstr("<f>")));
    EXPECT_THAT(part("styles.xml"), HasSubstr("yyyy&quot;-&quot;mm"));
}

TEST(TableOutput, AnXlsxOverItsLimitEndsWithANotice) {
    relic::Table table;
    table.fields = {"A"};
    for (std::size_t count = 0; count < xlsxRowCount; ++count) {
        table.add({});
    }
    Report report;
    const Sheet sheet = sheetOf(table, report);
    EXPECT_THAT(report.status().describe(), HasSubstr("only 1048574 of 1048576 records"));
    EXPECT_EQ(sheet.cells.back().row, xlsxRowCount - 1);
    EXPECT_THAT(std::get<std::string>(sheet.cells.back().value), HasSubstr("not shown in full"));
}

TEST(TableOutput, EveryPageHasTheHeader) {
    const Document document = parts(200);
    const Rendering pdf = render(document, Output::Pdf);
    EXPECT_EQ(pdf.report.status().describe(), "ok");
    EXPECT_EQ(verifyPdf(pdf.bytes, document, {}), std::nullopt);
    const std::vector<std::string> pages = pagesOf(std::string(asText(pdf.bytes)));
    ASSERT_EQ(pages.size(), 3);
    for (const std::string& page : pages) {
        EXPECT_THAT(page, HasSubstr("NAME"));
        EXPECT_THAT(page, HasSubstr("PRICE"));
    }
    EXPECT_THAT(pages.back(), HasSubstr("to 200 of 200"));
    EXPECT_THAT(pdfText(rendered(parts(0), Output::Pdf)), HasSubstr("PRICE"));
}

// Wide tables take several pages across, and long values several lines or pages.
TEST(TableOutput, PagesHoldEveryWordOnceAndWithinTheirMargins) {
    std::mt19937 random(16);
    for (const std::size_t columns : {1U, 3U, 9U, 40U}) {
        std::vector<std::string> fields(columns, "FIELD");
        std::vector<Record> records(12);
        std::size_t words = 0;
        for (Record& record : records) {
            for (std::size_t column = 0; column < columns; ++column) {
                std::string text;
                for (std::size_t count = random() % 60 == 0 ? 900 : random() % 8; count > 0;
                     --count) {
                    text += fmt::format("<{}>{}", words++, " \n\t "[random() % 4]);
                }
                record.emplace_back(Text, text);
            }
        }
        const Document document = tableOf(fields, records);
        const RenderOptions options{.allPages = true};
        const std::string text = pdfText(rendered(document, Output::Pdf, options));
        EXPECT_EQ(std::ranges::count(text, '<'), words);
        for (std::size_t word = 0; word < words; ++word) {
            ASSERT_NE(text.find(fmt::format("<{}>", word)), std::string::npos) << word;
        }
        const Raster page = readPng(rendered(document, Output::Png, {.dpi = 72, .paper = Paper()}));
        EXPECT_TRUE(page.grid().grown(-30).contains(inkBounds(page))) << columns;
    }
}

TEST(TableOutput, ALargeOnesPdfStopsWithANoticeUnlessAllPagesAreWanted) {
    const Document document = parts(9000);
    const Rendering cut = render(document, Output::Pdf);
    const std::vector<std::string> pages = pagesOf(std::string(asText(cut.bytes)));
    ASSERT_EQ(pages.size(), mostTablePages);
    const auto perPage = static_cast<std::size_t>(std::ranges::count(pages.front(), 'x'));
    const std::size_t shown = perPage * (mostTablePages - 1);
    EXPECT_THAT(pages[mostTablePages - 2], HasSubstr(fmt::format("part{}x", shown)));
    EXPECT_THAT(pages.back(), HasSubstr("not shown in full"));
    EXPECT_THAT(cut.report.status().describe(),
                HasSubstr(fmt::format("limit of 100, after {} of 9000 records", shown)));
    EXPECT_THAT(findOption("all-pages")->help, HasSubstr(std::to_string(mostTablePages)));

    Report report;
    EXPECT_EQ(layOutPages(document, {.allPages = true}, report).size(), 9000 / perPage + 1);
    EXPECT_EQ(report.status().describe(), "ok");
    EXPECT_EQ(render(document, Output::Png).report.status().describe(), "ok");
    EXPECT_THAT(rendered(document, Output::Csv), HasSubstr("part9000x"));
}

TEST(TableOutput, DamageShowsOnEachPageAndEndsTheCsv) {
    Document document = parts(100);
    document.report.markDamaged({"cut off in record 101", 700});
    for (const std::string& page : pagesOf(rendered(document, Output::Pdf))) {
        EXPECT_THAT(page, HasSubstr("cut off in record 101"));
    }
    EXPECT_THAT(rendered(document, Output::Csv),
                HasSubstr("part100x,1.50\r\nThis file is damaged"));
}

} // namespace
} // namespace relic::test
