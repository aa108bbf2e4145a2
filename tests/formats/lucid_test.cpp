#include "formats/registry.h"
#include "tests/builders/lucid_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using namespace std::string_literals;
using Rom = LucidBuilder::Rom;
using testing::HasSubstr;
using testing::StartsWith;

std::vector<Cell> cellsOf(const LucidBuilder& sheet) {
    return std::get<Workbook>(decodeFile(sheet.binary()).content).sheets.at(0).cells;
}

std::string statusOf(const std::string& file) {
    return decodeFile(file).report.status().describe();
}

/// The CSV of a file that must have no fault.
std::string valuesOf(const std::string& file) {
    EXPECT_EQ(statusOf(file), "ok");
    return rendered(decodeFile(file), Output::Csv, {.rawText = true});
}

LucidBuilder small(Rom rom = Rom::Super) {
    return LucidBuilder(rom)
        .label("A1", "Tea")
        .number("B1", "+1.50")
        .formula("B2", LucidBuilder::bcd(true, "3", 1));
}

const char* const smallCsv = "Tea,1.5\r\n,-3\r\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos;
         at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string widened(const std::string& text, bool bigEndian) {
    std::string wide;
    for (const char character : text) {
        wide += bigEndian ? std::string{'\0', character} : std::string{character, '\0'};
    }
    return wide;
}

TEST(Lucid, ReadsBothLayoutsInAllThreeForms) {
    for (const Rom rom : {Rom::Original, Rom::Super}) {
        const LucidBuilder sheet = small(rom);
        EXPECT_EQ(valuesOf(sheet.binary()), smallCsv);
        EXPECT_EQ(valuesOf(sheet.binary() + "\x1A\x1A\0"s), smallCsv);
        EXPECT_EQ(valuesOf(sheet.machineCode()), smallCsv);
        EXPECT_EQ(valuesOf(sheet.hexText()), smallCsv);
    }
}

TEST(Lucid, ReadsHexTextAsPeopleSaveIt) {
    const std::string text = small().hexText();
    std::string lower = text;
    std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
    const std::string header = text.substr(0, text.find('\n') + 1);
    const std::string prose(20'000, 'w');
    const std::vector<std::string> variants{
        lower,
        replaced(text, "\r\n", "\n"),
        replaced(text, "\r\n", "\r"),
        replaced(text, "\r\n", "\r\r\n"),
        replaced(text, "\r\n", " \t\r\n   "),
        text.substr(0, text.size() - 3),
        text + std::string(100, '\x1A'),
        "\xEF\xBB\xBF" + text,
        "\xFF\xFE" + widened(text, false),
        "\xFE\xFF" + widened(text, true),
        widened(text, false),
        prose + "\r\nIt starts with\r\n" + header + "Each one does.\r\n" + header + text + "Bye",
        LucidBuilder::hexTextOf(std::string(300, '\xC9')) + text};
    for (const std::string& variant : variants) {
        EXPECT_EQ(valuesOf(variant), smallCsv) << variant.substr(0, 60);
    }
}

TEST(Lucid, LeavesOtherFilesAlone) {
    for (const std::string& file :
         {LucidBuilder::hexTextOf(std::string(300, '\xC9')), "10 PRINT \"LUCID\"\r\n 1 2 3\r\n"s,
          std::string(400, '\xFF'),
          "\x12\x34\x56\x78\x9A\xBC\x40\xC0\xFF" + std::string(400, '\r')}) {
        EXPECT_EQ(identify(asBytes(file)), nullptr);
    }
}

TEST(Lucid, ChecksTheChecksum) {
    const std::string text = small().hexText();
    const std::size_t sumLine = text.rfind("\r\n ", text.size() - 3) + 2;
    const std::string changed = replaced(text, "546561", "546562");
    EXPECT_THAT(statusOf(changed), StartsWith("damaged: the checksum is "));
    EXPECT_EQ(decodeFile(changed).report.damage()->offset, sumLine + 1);
    EXPECT_THAT(rendered(decodeFile(changed), Output::Csv), StartsWith("Teb,1.5"));
    EXPECT_THAT(statusOf(text.substr(0, sumLine) + "The end"), StartsWith("warning: no checksum"));
    const Report noisy = decodeFile(replaced(text, "546561", "54~561")).report;
    EXPECT_THAT(noisy.status().describe(), HasSubstr("no hex digit"));
    EXPECT_EQ(noisy.damage()->offset, text.find("546561") + 2);
}

TEST(Lucid, EveryCutIsReported) {
    for (const std::string& whole :
         {small().binary(), small(Rom::Original).binary(), small().hexText()}) {
        // The last three characters of hex text are a blank and a line end.
        for (std::size_t size = 60; size < whole.size() - (whole[0] == ' ' ? 3 : 0); ++size) {
            EXPECT_THAT(statusOf(whole.substr(0, size)), StartsWith("damaged: ")) << size;
        }
    }
}

TEST(Lucid, KeepsEverySheetOfAnArticle) {
    const Document document =
        decodeFile(small().hexText() + LucidBuilder().label("A1", "Second").hexText());
    EXPECT_THAT(pdfText(rendered(document, Output::Pdf)),
                testing::AllOf(HasSubstr("Tea"), HasSubstr("Second")));
    EXPECT_THAT(render(document, Output::Csv).report.status().describe(),
                HasSubstr("first of 2 sheets"));
}

TEST(Lucid, StoredResultsAreExact) {
    LucidBuilder sheet;
    sheet.formula("A1", "\x41\x49\x76\x04\x39\x22\x43\x12").formula("B1", "\xC1\x10\0\0\0\0\0\0"s);
    sheet.formula("C1", "\x00\x37\x50\0\0\0\0\0"s)
        .formula("D1", "\x3E\x12\x34\x56\x78\x90\x12\x34");
    EXPECT_EQ(valuesOf(sheet.binary()), "4.9760439224312,-1,0,0.0012345678901234\r\n");
}

TEST(Lucid, RandomResultsKeepAllFourteenDigits) {
    std::mt19937_64 random(2);
    for (int round = 0; round < 500; ++round) {
        const std::string digits =
            std::to_string(10'000'000'000'000 + random() % 90'000'000'000'000);
        const int exponent = static_cast<int>(random() % 127) - 63;
        const bool negative = random() % 2 == 0;
        const std::string csv = valuesOf(
            LucidBuilder().formula("A1", LucidBuilder::bcd(negative, digits, exponent)).hexText());
        EXPECT_EQ(std::stod(csv),
                  std::stod((negative ? "-." : ".") + digits + "e" + std::to_string(exponent)));
        EXPECT_THAT(replaced(csv, ".", ""),
                    HasSubstr(digits.substr(0, digits.find_last_not_of('0') + 1)));
    }
}

TEST(Lucid, ReadsAlignmentFormatsProtectionAndWidths) {
    LucidBuilder sheet;
    sheet.label("A1", "'12").label("B1", "\"r").label("C1", "^c").protect(true).label("D1", "'");
    sheet.style({7, false, true, true}).number("DV1", "+1").width("DV", 36);
    const std::vector<Cell> cells = cellsOf(sheet);
    ASSERT_EQ(cells.size(), 5);
    EXPECT_EQ(cells[0].value, CellValue("12"));
    EXPECT_EQ(cells[1].alignment, Alignment::Right);
    EXPECT_EQ(cells[2].alignment, Alignment::Centre);
    EXPECT_TRUE(cells[3].isBlank() && cells[3].isProtected && !cells[2].isProtected);
    EXPECT_EQ(cells[4].format, (NumberFormat{7, false, true, true}));
    EXPECT_EQ(std::get<Workbook>(decodeFile(sheet.binary()).content).sheets[0].widthOf(125), 36);
}

TEST(Lucid, ATextResultShowsItsLabelWithItsAlignment) {
    const std::vector<Cell> cells =
        cellsOf(LucidBuilder().textFormula("A1", "C9").label("C9", "^YES"));
    EXPECT_EQ(cells.at(0).value, CellValue("YES"));
    EXPECT_EQ(cells.at(0).alignment, Alignment::Centre);
}

TEST(Lucid, RowTwoHundredAndFiftyIsDataOnlyInTheOriginalRom) {
    EXPECT_EQ(cellsOf(LucidBuilder(Rom::Super).number("A250", "+0")).size(), 0);
    EXPECT_EQ(cellsOf(LucidBuilder(Rom::Super).label("A250", "note")).size(), 1);
    EXPECT_EQ(cellsOf(LucidBuilder(Rom::Original).number("A250", "+0").label("A254", "x")).size(),
              2);
}

TEST(Lucid, DecodesTheTandyCharacterSet) {
    EXPECT_EQ(cellsOf(LucidBuilder().label("A1", "\x80\x88\x9A\xA3\xBB\xDF\xE0\xEF\xF0\xFF\x1B"))
                  .at(0)
                  .value,
              CellValue("☎π→£éÀ █┌▒␛"));
    for (int code = 0x80; code <= 0xFF; ++code) {
        const Document document =
            decodeFile(LucidBuilder().label("A1", {static_cast<char>(code)}).binary());
        EXPECT_THAT(render(document, Output::Pdf).report.status().describe(),
                    Not(HasSubstr("no font")))
            << code;
    }
}

TEST(Lucid, DoubtfulCellsAreNamed) {
    const std::vector<std::pair<LucidBuilder, std::string>> cases{
        {LucidBuilder().label("B2", "\x90"), "pictograph 90"},
        {LucidBuilder().number("B2", "+1x"), "kept as text"},
        {LucidBuilder().formula("B2", "\x41\xFF\0\0\0\0\0\0"s), "no decimal number"},
        {LucidBuilder().textFormula("B2", "Z9"), "not there"},
        {LucidBuilder().textFormula("B2", "B2"), "not there"},
        {LucidBuilder().numeric("B2", "\x41\xC0" + LucidBuilder::bcd(false, "1", 1) + "\r"),
         "state 1"}};
    for (const auto& [sheet, cause] : cases) {
        EXPECT_THAT(statusOf(sheet.binary()),
                    testing::AllOf(StartsWith("warning: cell B2: "), HasSubstr(cause)));
    }
}

TEST(Lucid, ABrokenRecordEndsTheSheetAtItsOffset) {
    std::string file = small().binary();
    const std::size_t second = file.find("Tea") + 4;
    file[second + 2] = '\x8A';
    EXPECT_EQ(statusOf(file),
              "damaged: cell B1: the two lengths of its record disagree (offset 270)");
    EXPECT_THAT(rendered(decodeFile(file), Output::Csv), StartsWith("Tea\r\n"));
    file[second] = '\xFF';
    EXPECT_THAT(statusOf(file), StartsWith("damaged: a cell record names row 255"));
}

} // namespace
} // namespace relic::test
