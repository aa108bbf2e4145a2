#include "formats/registry.h"
#include "render/pdf_reader.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"
#include "tests/support/tables.h"

#include <gmock/gmock.h>

#include <limits>
#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using W = WorksheetBuilder;

constexpr double error = std::numeric_limits<double>::infinity();

Table tableOf(const W& sheet, const RenderOptions& options = {}) {
    return parseCsv(rendered(decodeFile(sheet.finish(), {options.charset}), Output::Csv, options));
}

TEST(Worksheet, ValuesAreExactAndDatesAreDates) {
    W sheet;
    sheet.number(0, 0, 0.1 + 0.2, 0x82).number(0, 1, 31000, 0xF2).number(0, 2, 31000.75, 0xF4);
    sheet.number(0, 3, 0.5125, 0xF8).number(0, 4, 31000.5, 0xF7).number(0, 5, 59, 0xF2);
    sheet.number(0, 6, -3, 0xF2).number(0, 7, error).number(0, 8, -error).number(0, 9, 0.125, 0xB1);
    EXPECT_THAT(tableOf(sheet).at(0),
                ElementsAre("0.30000000000000004", "1984-11-14", "1984-11-14T18:00:00", "12:18:00",
                            "1984-11-14T12:00:00", "1900-02-28", "-3", "ERR", "NA", "0.125"));
}

TEST(Worksheet, PagesShowFormats) {
    W sheet;
    sheet.width(0, 14).width(1, 12).number(0, 0, -1234.5, 0xA2).number(1, 0, 31000, 0xF2);
    sheet.number(2, 0, 0.125, 0xB1).number(3, 0, 12345, 0x92).number(4, 0, 0.75, 0xF8);
    sheet.label(5, 1, "\\-=").number(6, 2, 2.0 / 3);
    EXPECT_THAT(pdfText(rendered(decodeFile(sheet.finish()), Output::Pdf)),
                AllOf(HasSubstr("($1,234.50)"), HasSubstr("14-Nov-84"), HasSubstr("12.5%"),
                      HasSubstr("1.23E+04"), HasSubstr("06:00 PM"), HasSubstr("-=-=-=-=-=-=\n"),
                      HasSubstr("0.666667\n")));
}

TEST(Worksheet, FormulasGiveTheirResultsOrTheirText) {
    W sheet;
    sheet.formula(0, 0, W::cell(1, 1) + W::constant(2) + '\x0B', 0);
    sheet.formula(0, 1, W::text("ab") + W::text("c") + '\x18', error).textResult(0, 1, "abc");
    EXPECT_THAT(tableOf(sheet).at(0), ElementsAre("0", "abc"));
    EXPECT_THAT(tableOf(sheet, {.formulas = true}).at(0),
                ElementsAre("'=$B$2*2", "'=\"ab\"&\"c\""));
}

TEST(Worksheet, AWideColumnFarFromTheCellsDoesNoHarm) {
    const Document document = decodeFile(W().width(222, 40).label(0, 0, "'a").finish());
    EXPECT_EQ(document.report.status().describe(), "ok");
    EXPECT_EQ(std::get<Workbook>(document.content).sheets.at(0).widthOf(222), 40);
}

TEST(Worksheet, TheCharacterSetIsSaidAndCanBeChosen) {
    const W sheet = W().label(0, 0, "'\xE9\x1B");
    EXPECT_THAT(decodeFile(sheet.finish()).report.status().describe(), HasSubstr("read as cp437"));
    EXPECT_EQ(tableOf(sheet).at(0).at(0), "Θ←");
    EXPECT_EQ(tableOf(sheet, {.charset = "lics"}).at(0).at(0), "é␛");
}

TEST(Worksheet, EverySheetCanBeReached) {
    const Document document = decodeFile(workbookOf({"first", "second", "third"}));
    EXPECT_EQ(document.report.status().describe(), "ok");
    EXPECT_THAT(pdfText(rendered(document, Output::Pdf)),
                AllOf(HasSubstr("first"), HasSubstr("third")));
    EXPECT_THAT(render(document, Output::Csv).report.status().describe(),
                HasSubstr("first of 3 sheets"));
    EXPECT_EQ(rendered(document, Output::Csv, {.sheet = 2}), "second\r\n");
    EXPECT_THAT(render(document, Output::Csv, {.sheet = 4}).report.status().describe(),
                HasSubstr("no sheet 4"));
    const TempDir folder;
    writeFile(folder / "a.xlsx", rendered(document, Output::Xlsx));
    EXPECT_THAT(runTool({"bsdtar", "-tf", folder / "a.xlsx"}).output, HasSubstr("sheet3.xml"));
}

TEST(Worksheet, APasswordIsNamed) {
    const Installation product;
    writeFile(product.source / "a", W().record(0x4B, "xy").label(0, 0, "\x93\x11").finish());
    const ProcessResult result =
        product.relic({"convert", product.source / "a", "-o", product.root / "a.csv"});
    EXPECT_EQ(result.exitCode, 1);
    EXPECT_THAT(result.output, HasSubstr("protected by a password"));
}

TEST(Worksheet, OppositeCornersMakeTwoPages) {
    const Document document = decodeFile(W().label(0, 0, "'near").number(8191, 255, 7).finish());
    EXPECT_EQ(readPdf(render(document, Output::Pdf).bytes)->pageCount(), 2);
    EXPECT_LT(render(document, Output::Xlsx).bytes.size(), 20'000);
    EXPECT_EQ(fieldAt(parseCsv(rendered(document, Output::Csv)), 8191, 255), "7");
}

TEST(Worksheet, EveryCutIsDamageAndKeepsTheCellsBeforeIt) {
    const std::string file = W().label(0, 0, "'kept").number(1, 0, 5).number(2, 0, 6).finish();
    for (std::size_t size = 6; size < file.size(); ++size) {
        const Document document = decodeFile(file.substr(0, size));
        ASSERT_TRUE(document.report.damage()) << size;
        EXPECT_EQ(document.report.damage()->offset, size);
        EXPECT_EQ(rendered(document, Output::Csv).starts_with("kept"),
                  size >= file.find("kept") + 5);
    }
    EXPECT_EQ(decodeFile(file + "\x1A\x1A").report.status().describe(), "ok");
}

TEST(Worksheet, RandomDamageStillGivesEveryOutput) {
    W sheet;
    sheet.width(0, 9).label(0, 0, "\\-").number(1, 0, 31000, 0xF2).number(1, 1, 2.5, 0xA2);
    sheet.formula(2, 0, W::range(1, 0, 1, 1) + bytes({0x50, 1}) + W::cell(0, 0) + '\x09', 3);
    std::mt19937 random(1);
    for (int round = 0; round < 150; ++round) {
        std::string file = sheet.finish();
        file[6 + random() % (file.size() - 6)] = static_cast<char>(random());
        const Document document = decodeFile(file);
        EXPECT_THAT(rendered(document, Output::Xlsx), StartsWith("PK")) << round;
        EXPECT_THAT(rendered(document, Output::Pdf), StartsWith("%PDF")) << round;
    }
}

} // namespace
} // namespace relic::test
