#include "base/unicode.h"
#include "formats/model/number_format.h"
#include "formats/registry.h"
#include "formats/text/lmbcs.h"
#include "formats/workbooks/worksheet/cell_format.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/builders/worksheet_families.h"
#include "tests/support/files.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using R = Release3Builder;
using W = WorksheetBuilder;
using Texts = std::vector<std::string>;

/// A decoded worksheet, with its parts as texts.
struct Book {
    explicit Book(const std::string& file, const DecodeOptions& options = {})
        : document(decodeFile(file, options)) {}

    const Workbook& workbook() const { return std::get<Workbook>(document.content); }
    const Sheet& sheet(std::size_t index = 0) const { return workbook().sheets.at(index); }
    std::string status() const { return document.report.status().describe(); }

    /// The cells as CSV has them.
    Texts values(std::size_t index = 0) const { return cells(index, exactNumber); }
    /// The cells as a page has them.
    Texts shown() const { return cells(0, formatNumber); }

    Texts cells(std::size_t index, decltype(&exactNumber) format) const {
        Texts texts;
        for (const Cell& cell : sheet(index).cells) {
            const auto* number = std::get_if<Decimal>(&cell.value);
            texts.push_back(number != nullptr ? format(*number, cell.format)
                                              : std::get<std::string>(cell.value));
        }
        return texts;
    }

    Texts sheetNames() const {
        Texts names;
        std::ranges::transform(workbook().sheets, std::back_inserter(names), &Sheet::name);
        return names;
    }

    Texts parts() const {
        Texts names = sheetNames();
        std::ranges::transform(document.charts, std::back_inserter(names), &Chart::name);
        return names;
    }

    Texts names() const {
        Texts texts;
        for (const NamedRange& name : workbook().names) {
            const std::string last = name.lastSheet.empty() ? "" : ":" + name.lastSheet;
            texts.push_back(name.name + "=" + name.range.sheet + last + "!" + name.range.name());
        }
        return texts;
    }

    Document document;
};

std::string words(std::initializer_list<int> values) {
    std::string out;
    for (const int value : values) {
        out += little(2, value);
    }
    return out;
}

std::string lmbcs(const std::string& text, std::uint8_t group = lmbcsLatinGroup) {
    return toUtf8(decodeLmbcs(asBytes(text), group));
}

TEST(Lmbcs, EveryKindOfGroupIsRead) {
    EXPECT_EQ(lmbcs("M\x81ller \x9C\1\x2A"), "Müller £—");
    EXPECT_EQ(lmbcs("\2\xA4\2\x76\3\xE0\4\xC7\5\xCE\6\x88\6\1\x08\xF0\x0B\xA1"), "Α≠אاОłāğก");
    EXPECT_EQ(lmbcs("\x10\x88\x9F\x10\x10\xB1\x11\xB0\xA1\x12\xA4\x40\x13\xB0\xA1"), "亜ｱ가一啊");
    EXPECT_EQ(lmbcs("\x14\x20\xAC\x14\xF6\1\x14\xD8\x3D\x14\xDE\1"), "€Ā😁");
    EXPECT_EQ(lmbcs("a\x0F\x2D\x0F\x2A\x0F\x3B"), "a\r\n␛");
    EXPECT_EQ(lmbcs("\xCE\1\x81", 5), "Оü");
    EXPECT_EQ(lmbcs("\xB7\xB8", 2), "ΜΝ");
    EXPECT_EQ(lmbcs("\x88\x9F\xB1", 0x10), "亜ｱ");
    for (const char* cut : {"\1", "\x10\x88", "\x14\x20", "\x14\xD8\x3D", "\x0F"}) {
        EXPECT_EQ(lmbcs(cut), "\uFFFD");
    }
}

TEST(WorksheetCells, Release3NumbersAreExact) {
    R book;
    book.formats(0, {0xF2, 0xF7, 0xFB});
    book.cell(0x17, 0, 0, R::tenBytes(34700.75)).cell(0x17, 0, 1, R::tenBytes(1.5));
    book.cell(0x19, 0, 2, R::tenBytes(0) + bytes({5, 0, 0, 3}));
    book.cell(0x18, 1, 0, words({7 << 4 | 5})).cell(0x18, 1, 1, words({-23 * 16 + 5}));
    book.cell(0x18, 1, 2, words({-14})).cell(0x18, 1, 3, words({3 << 4 | 15}));
    book.cell(0x25, 2, 0, little(4, 115 << 6 | 0x32)).cell(0x25, 2, 1, little(4, 7 << 6 | 3));
    book.cell(0x17, 3, 0, little(8, 0xB333'3333'3333'3333) + words({0x3FFD}));
    book.cell(0x17, 3, 1, little(8, 123'456'789'012'345'679ULL << 7) + words({0x3FFF + 56}));
    book.cell(0x14, 4, 0, "").cell(0x15, 4, 1, "");
    book.cell(0x17, 4, 2, std::string(7, '\0') + "\xD0\xFF\xFF");
    const Book read(book.finish());
    EXPECT_THAT(read.values(), ElementsAre("1995-01-01T18:00:00", "1900-01-01T12:00:00", "00:00:00",
                                           "0.35", "-1.15", "-7", "0.046875", "-1.15", "7000",
                                           "0.35", "123456789012345679", "ERR", "NA", "NA"));
    EXPECT_EQ(read.status(), "ok");
}

TEST(WorksheetCells, Release3TextIsLmbcsEverywhere) {
    R book(0x1000, 5);
    book.sheet(0, "\xCE\xF2")
        .label(0, 0,
               "'\1\x81\1\x1E"
               "bbold\1\x1F")
        .textFormula(1, 0, "\6\0"s, "");
    book.textFormula(2, 0, "\6\xF7\x0F\x2A\0"s, "'\xF7\x0F\x2A");
    book.sheet(1).textFormula(0, 0, bytes({1, 0, 0, 0, 0, 0}), "x");
    const Book read(book.finish(), {.charset = "cp437"});
    EXPECT_THAT(read.values(), ElementsAre("übold", "", "'ч\n"));
    EXPECT_EQ(read.sheet().cells.at(2).formula->source, "=\"ч\n\"");
    EXPECT_EQ(read.sheet(1).cells.at(0).formula->source, "=От!$A$1");
    EXPECT_EQ(read.status(), "ok");
}

TEST(WorksheetCells, Release3HasFormatsWidthsAndNames) {
    R book;
    book.record(0x13, bytes({0, 1, 0, 0, 0x41, 0, 0, 0})).formats(0, {0xFF, 0xA2, 0xF6});
    book.record(0x13, bytes({0, 2, 1, 0, 0, 0, 0, 0})).record(0x06, bytes({0, 0, 0, 0, 7}));
    book.record(0x07, bytes({0, 0, 0, 0, 1, 20})).record(0x07, bytes({0, 1, 0, 0, 1, 3}));
    book.record(0x08, bytes({0, 0, 0, 0, 2, 5}));
    book.record(0x09, words({0}) + padded("ALL", 16) + bytes({4, 0, 9, 2, 1, 0, 0, 0}));
    for (const auto& [row, column] : {std::pair(0, 0), {1, 1}, {1, 2}}) {
        book.cell(0x17, row, column, R::tenBytes(-1234));
    }
    const Book read(book.sheet(1).label(0, 0, "'b").finish());
    EXPECT_THAT(read.shown(), ElementsAre("(1,234.0)", "($1,234.00)", "-1234"));
    EXPECT_TRUE(read.sheet().cells.at(2).isHidden);
    EXPECT_EQ(read.sheet().widthOf(0), 7);
    EXPECT_EQ(read.sheet().widthOf(1), 20);
    EXPECT_THAT(read.sheet().hiddenColumns, ElementsAre(2, 5));
    EXPECT_THAT(read.names(), ElementsAre("ALL=Sheet1:Sheet2!$A$2:$C$5"));
}

TEST(WorksheetCells, Release97HasTreesOfFormatsAndWidths) {
    R book(0x1003);
    const auto run = [&book](int length) -> R& { return book.record(0x0800, words({length})); };
    for (int column = 0; column < 3; ++column) {
        book.cell(0x27, 1, column, doubleBytes(-2));
    }
    book.record(0x0293).record(0x0106);
    run(1).record(0x0106).record(0x0802, words({1}));
    run(1).record(0x0106);
    run(1);
    run(1).record(0x0801, little(4, 0xC1)).record(0x0107);
    run(1).record(0x0803, words({1})).record(0x0107).record(0x0107).record(0x0293);
    book.record(0x0295).record(0x0106);
    run(1).record(0x0106);
    run(1).record(0x0801, words({0, 1, 14 * 6 * 256, 0, 0, 0}));
    run(1).record(0x0801, words({0, 2, 0, 0, 0, 0})).record(0x0107).record(0x0107).record(0x0295);
    const Book read(book.finish());
    EXPECT_THAT(read.shown(), ElementsAre("(2.0)", "-2", "(2.0)"));
    EXPECT_EQ(read.sheet().widthOf(0), 14);
    EXPECT_THAT(read.sheet().hiddenColumns, ElementsAre(1));
}

TEST(WorksheetCells, AFilesOwnCharacterSetBeatsTheOption) {
    const std::string label = release2Cell(0x0F, 0, 0, "'\xFC\xA6\0"s);
    const std::string frame = release2Cell(0x0F, 1, 0, "'\x98\x96\0"s);
    const Book works(worksheetOf(0x0404, worksheetRecord(0x5425) + label + frame), {"cp866"});
    EXPECT_THAT(works.values(), ElementsAre("ü₧", "┌─"));
    const Book symphony(worksheetOf(0x0405, label));
    EXPECT_THAT(symphony.values(), ElementsAre("ü₧"));
    EXPECT_EQ(symphony.status(), "ok");
}

TEST(WorksheetCells, Release2IsLicsUnlessItsTextSaysOtherwise) {
    const Book lics(W().label(0, 0, "'M\xFCller \xA3").finish());
    EXPECT_THAT(lics.values(), ElementsAre("Müller £"));
    EXPECT_THAT(lics.status(), HasSubstr("read as lics"));
    EXPECT_THAT(Book(W().label(0, 0, "'M\x81ller").finish()).values(), ElementsAre("Müller"));
    EXPECT_THAT(Book(W().label(0, 0, "'\xC9\xCD\xCD\xBB").finish()).values(), ElementsAre("╔══╗"));
    EXPECT_EQ(Book(W().label(0, 0, "'a\r\nb").finish()).status(), "ok");
    W formula;
    formula.formula(0, 0, W::cell(6, 6) + W::text("\xE9") + '\x18', 0).textResult(0, 0, "caf\xE9");
    EXPECT_EQ(Book(formula.finish()).sheet().cells.at(0).formula->source, "=$G$7&\"é\"");
}

TEST(WorksheetCells, SymphonyHasTheSettingsOfItsFirstWindow) {
    const auto window = [](int format, int width) {
        return worksheetRecord(0x32, padded(padded("MAIN", 20) + words({format, width}), 144)) +
               worksheetRecord(0x08, bytes({1, 0, 2 * width}));
    };
    const std::string name = worksheetRecord(0x47, padded("ONE", 16) + words({1, 2, 9, 9}) + '\0');
    for (const int version : {0x0405, 0x0406}) {
        const Book read(worksheetOf(version, window(0x20, 6) + window(0x71, 1) + name +
                                                 release2Cell(0x0D, 0, 0, words({-5}))));
        EXPECT_THAT(read.shown(), ElementsAre("($5)"));
        EXPECT_EQ(read.sheet().widthOf(0), 6);
        EXPECT_EQ(read.sheet().widthOf(1), 12);
        EXPECT_THAT(read.names(), ElementsAre("ONE=Sheet1!$B$3"));
    }
}

TEST(WorksheetCells, Release2HasHiddenPartsAndNames) {
    W sheet;
    sheet.record(0x64, padded("\2\1", 32)).record(0x0B, padded("TAX", 16) + words({0, 0, 1, 4}));
    sheet.record(0x0B, padded("GONE", 16) + words({-1, 0, -1, 0}));
    const Book read(sheet.label(0, 0, "'secret", 0xF6).label(1, 0, "|note").finish());
    EXPECT_THAT(read.values(), ElementsAre("secret", "note"));
    EXPECT_TRUE(read.sheet().cells.at(0).isHidden);
    EXPECT_FALSE(read.sheet().cells.at(1).isHidden);
    EXPECT_THAT(read.sheet().hiddenColumns, ElementsAre(1, 8));
    EXPECT_THAT(read.names(), ElementsAre("TAX=Sheet1!$A$1:$B$5"));
}

TEST(WorksheetCells, WorksForWindowsHasStylesAndLongLabels) {
    const std::string styles = worksheetRecord(0x5456, padded("\0\0Arial Cyr"s, 38)) +
                               worksheetRecord(0x545A, padded("\x42", 10));
    const Book read(worksSheetOf(styles + styledCell(0x0F, 0, 0, 0, 0, "'\xCE\0"s) +
                                 styledCell(0x36, 0, 0, 0, 0, "\xF2\0"s) +
                                 styledCell(0x545B, 0, 1, 0, 0, little(4, -35 * 4 + 3))));
    EXPECT_THAT(read.shown(), ElementsAre("'От", "($0.35)"));
    EXPECT_EQ(read.status(), "ok");
}

TEST(WorksheetCells, QuattroForWindowsHasStylesNamesAndHiddenParts) {
    const std::string settings =
        worksheetRecord(0xCE, padded("\2", 16)) + worksheetRecord(0xCE, padded("\x51", 16)) +
        worksheetRecord(0x0B, bytes({1, 0, 1, 3}) + "TAX" + words({0x1000, 0, 0xE001, 2, 0xE003})) +
        worksheetRecord(0xCA, "\0"s) + worksheetRecord(0xD1, std::string(30, '\0')) +
        worksheetRecord(0xD8, words({1, 1260})) + worksheetRecord(0xDC, "\4") +
        worksheetRecord(0xDE, "\x08");
    const Book read(worksheetOf(0x1001, settings + styledCell(0x0D, 0, 0, 0, 2, words({0})) +
                                            styledCell(0x0D, 0, 0, 1, 2 << 3 | 2, words({-1234})) +
                                            styledCell(0x0F, 0, 0, 2, 1, "\0caf\xE9\0"s)));
    EXPECT_THAT(read.shown(), ElementsAre("0", "(1,234.0)", "café"));
    EXPECT_THAT(read.status(), HasSubstr("read as cp1252"));
    EXPECT_TRUE(read.sheet().cells.at(0).isHidden);
    EXPECT_FALSE(read.sheet().cells.at(1).isHidden);
    EXPECT_EQ(read.sheet().widthOf(1), 12);
    EXPECT_THAT(read.sheet().hiddenRows, ElementsAre(2));
    EXPECT_THAT(read.sheet().hiddenColumns, ElementsAre(3));
    EXPECT_THAT(read.names(), ElementsAre("TAX=Sheet1!$A$2:$C$4"));
}

TEST(WorksheetCells, Quattro9HasSeriesTextResultsAndNames) {
    const std::string runs = '\x62' + words({3, 12, -1}) + '\x41' + words({2}) + '\x08' +
                             std::string(14, '\0') + '\x47' + words({2, 1, 0, 9, 0});
    const std::string result = worksheetRecord(0x0C02, words({1, 5, 0}) + quattro9Text("joined"));
    const std::string name =
        words({0, 0x40, 0}) + quattro9Text("TOP") + words({0, 1, 0, 2, 0xE000});
    const Book read(
        quattro9Of({"first"}, worksheetRecord(0x0406, words({1, 42}) + padded(name, 40)) +
                                  quattro9Sheet(0, "Words", quattro9Column(1, 8, runs, result)) +
                                  quattro9Sheet(255, "Empty", "")));
    EXPECT_THAT(read.values(), ElementsAre("12", "11", "10", "joined", "first", "ERR"));
    EXPECT_THAT(read.status(), HasSubstr("cell B8 of Words: its text is missing"));
    EXPECT_THAT(read.sheetNames(), ElementsAre("Words"));
    EXPECT_THAT(read.names(), ElementsAre("TOP=Words!$B$3"));
}

TEST(WorksheetCells, Works6IsRead) {
    const std::string shared =
        worksheetRecord(0xE0, std::string(20, '\0')) +
        worksheetRecord(0xE0, padded(words({0, 14}), 20)) +
        worksheetRecord(0x17, words({1, 0, 0, 0})) +
        worksheetRecord(0x18, padded(bytes({0, 0, 0, 1}), 15) + "N\x3B" + words({0, 0, 1, 2, 3})) +
        worksheetRecord(0xFC, std::string(8, '\0') + "\3\0\0a\xFC"s) +
        worksheetRecord(0x3C, "\1" + words({0x20AC}));
    const std::string chart = worksheetRecord(0x0809, std::string(16, '\0')) +
                              works6Cell(0x0203, 9, 9, 0, doubleBytes(9)) + worksheetRecord(0x0A);
    const std::string cells =
        works6Cell(0xFD, 0, 0, 0, little(4, 0)) +
        works6Cell(0xBD, 1, 0, 0,
                   little(4, 35 << 2 | 3) + words({1}) + little(4, 31000 << 2 | 2) + words({1})) +
        works6Cell(0x06, 2, 0, 0, words({0, 0, 0, -1})) + worksheetRecord(0x0207, "\1\0\0x"s) +
        works6Cell(0x0205, 3, 0, 0, "\x2A\1");
    const Book read(works6Of(shared, chart + cells));
    EXPECT_THAT(read.values(), ElementsAre("aü€", "0.35", "1984-11-14", "x", "NA"));
    EXPECT_THAT(read.names(), ElementsAre("N=Sales!$C$1:$D$2"));
    EXPECT_THAT(read.status(), HasSubstr("the formula in cell A3 of Sales is not read"));
}

TEST(WorksheetCells, PatternsAreRead) {
    const auto shown = [](std::string_view pattern, double value) {
        return formatNumber(Decimal::of(value), worksheet::formatOfPattern(pattern).number);
    };
    EXPECT_EQ(shown(R"x("$"#,##0.00_);[Red]\("$"#,##0.00\))x", -1234.5), "($1,234.50)");
    EXPECT_EQ(shown("m/d/yyyy h:mm", 31000.5), "11/14/1984 12:00");
    EXPECT_EQ(shown("0.0%", 0.125), "12.5%");
    EXPECT_EQ(shown("0.00E+00", 12345), "1.23E+04");
    EXPECT_EQ(shown("# ?/8", 1.125), "1.125");
    EXPECT_EQ(shown("General", 1.125), "1.125");
}

TEST(WorksheetCells, ACellThatIsNotShownIsNamed) {
    W sheet;
    sheet.number(0, 0, 1).number(0, 0, 2).number(1, 0, 3).number(1, 0, 3).number(2, 300, 4);
    sheet.record(0x12, bytes({0xFF, 1, 0, 3, 0, 7, 0})).textResult(4, 0, "alone");
    const Book read(sheet.finish() + release2Cell(0x0D, 5, 0, words({1})) + worksheetRecord(0x01));
    EXPECT_THAT(read.values(), ElementsAre("2", "3", "alone"));
    EXPECT_THAT(read.status(),
                AllOf(HasSubstr("cell A1 of Sheet1: it is stored twice"),
                      HasSubstr("cell KO3 of Sheet1: it lies off the sheet"),
                      HasSubstr("cell B4 of Sheet1: its record has the unknown type"),
                      HasSubstr("cells after the end record"), Not(HasSubstr("A2"))));
}

TEST(WorksheetCells, AFormulaThatIsNotReadKeepsItsResult) {
    const Book read(W().formula(0, 0, "\xF0", 7).finish());
    EXPECT_THAT(read.values(), ElementsAre("7"));
    EXPECT_THAT(read.status(), HasSubstr("the formula in cell A1 of Sheet1 is not read"));
    EXPECT_THAT(Book(R().label(0, 0, "'a").cell(0x26, 0, 0, "'note\0"s).finish()).status(),
                HasSubstr("notes on cells are not shown; it has 1"));
}

TEST(WorksheetCells, SheetsRunToTheLastWithContentsAndHaveUniqueNames) {
    R book;
    book.sheet(0, "Data").sheet(1, "DATA").sheet(3).label(0, 0, "'last").sheet(9, "Spare");
    EXPECT_THAT(Book(book.finish()).sheetNames(),
                ElementsAre("Data", "DATA_0", "Sheet3", "Sheet4"));
}

TEST(WorksheetCells, EveryFamilyOpens) {
    for (const std::string& file : worksheetOfEachFamily()) {
        const Book read(file);
        SCOPED_TRACE(read.document.metadata.at(0).value);
        EXPECT_EQ(read.values().at(0), "Rents");
        EXPECT_EQ(read.status(), "ok");
    }
}

TEST(WorksheetCells, ACutCompoundFileIsDamaged) {
    const std::string file = worksheetOfEachFamily().back();
    EXPECT_THAT(Book(file.substr(0, 1560)).status(), HasSubstr("cut off"));
}

TEST(WorksheetCells, OnlyNamingPartsGivesTheSamePartsEvenAfterDamage) {
    const Format& format = *findFormat("worksheet");
    std::mt19937 random(1);
    for (const std::string& whole : worksheetOfEachFamily()) {
        // The records of a compound file start after three sectors.
        const std::size_t start = whole.size() > 4096 ? 1536 : 0;
        const std::size_t size = whole.find_last_not_of('\0') - start;
        for (int round = 0; round < 25; ++round) {
            std::string file = whole;
            if (round > 0) {
                file[start + 8 + random() % (size - 8)] = static_cast<char>(random());
            }
            ASSERT_EQ(identify(asBytes(file)), &format);
            EXPECT_EQ(Book(file, {.onlyNamesParts = true}).parts(), Book(file).parts());
        }
    }
}

TEST(WorksheetCells, RealFilesOpenAndNameTheSamePartsEitherWay) {
    if (!sharedDir()) {
        GTEST_SKIP() << "no corpus in ../shared or $RELIC_SHARED";
    }
    for (const char* folder : {"corpus", "samples", "faults"}) {
        const fs::path path = *sharedDir() / folder / "worksheets";
        for (const std::string& name : fs::exists(path) ? namesIn(path) : Texts()) {
            const std::string file = readFile(path / name);
            const Book read(file);
            EXPECT_FALSE(read.document.report.damage()) << name;
            EXPECT_THAT(read.sheet().cells, Not(IsEmpty())) << name;
            EXPECT_THAT(read.status(), Not(HasSubstr("libwps"))) << name;
            EXPECT_EQ(Book(file, {.onlyNamesParts = true}).parts(), read.parts()) << name;
        }
    }
}

} // namespace
} // namespace relic::test
