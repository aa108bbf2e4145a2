#include "formats/registry.h"
#include "tests/builders/binary.h"
#include "tests/builders/dbase_builder.h"
#include "tests/support/files.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <gtest/gtest.h>

#include <random>

namespace relic::test {
namespace {

using namespace std::string_literals;
using enum DbaseBuilder::Version;

constexpr std::size_t countAt = 4;
constexpr std::size_t headerLengthAt = 8;
constexpr std::size_t recordLengthAt = 10;

struct Result {
    /// Each cell is followed by a bar, and each record by a line feed.
    std::string cells;
    /// Each cell that is not blank has a letter for its type, with S for a date and time.
    std::string types;
    std::string fields;
    std::string status;
};

Result read(const std::string& file, const DecodeOptions& options = {}) {
    const Document document = decodeFile(file, options);
    const Table& table = std::get<Workbook>(document.content).table.value();
    Result result{.status = document.report.status().describe()};
    for (const std::string& field : table.fields) {
        result.fields += field + '|';
    }
    Table::Cursor cursor(table);
    while (const std::vector<TableValue>* record = cursor.next()) {
        for (const TableValue& value : *record) {
            result.cells.append(value.text).push_back('|');
            result.types.append(value.text.empty() ? 0 : 1, "TNDS"[static_cast<int>(value.type)]);
        }
        result.cells += '\n';
    }
    return result;
}

/// Returns the cells, and then the status.
std::string shown(const std::string& file, const DecodeOptions& options = {}) {
    const Result result = read(file, options);
    return result.cells + result.status;
}

std::string shown(const DbaseBuilder& table, const std::string& memos) {
    return shown(table.table(), {.companion = asBytes(memos)});
}

std::string patched(std::string file, std::size_t offset, const std::string& bytes) {
    return file.replace(offset, bytes.size(), bytes);
}

std::string idOf(const std::string& file) {
    const Format* format = identify(asBytes(file));
    return format == nullptr ? "" : std::string(format->id);
}

/// A table of one field. In dBase III its records start at 65.
DbaseBuilder column(const DbaseField& field, const std::vector<std::string>& values,
                    DbaseBuilder::Version version = Dbase3, int codePage = 0) {
    DbaseBuilder table(version, {field}, codePage);
    for (const std::string& value : values) {
        table.add({value});
    }
    return table;
}

std::string textTable(const std::string& text, int codePage = 0) {
    return column({"TEXT", 'C', 60}, {text}, Dbase3, codePage).table();
}

DbaseBuilder memoTable(DbaseBuilder::Version version, const std::vector<std::string>& memos) {
    return column({"NOTE", 'M', version == VisualFoxPro ? 4U : 10U}, memos, version);
}

/// In dBase III its records start at 97, take 10 bytes each, and end at 127.
std::string parts(DbaseBuilder::Version version = Dbase3) {
    DbaseBuilder table(version, {{"PART", 'C', 6}, {"COUNT", 'N', 3}});
    return table.add({"Nut", "1"}).add({"Bolt", "2"}).add({"Washer", "3"}).table();
}

const std::string twoParts = "Nut|1|\nBolt|2|\n";
const std::string allParts = twoParts + "Washer|3|\n";

TEST(Dbase, EveryVersionGivesTheSameTable) {
    for (const auto version :
         {Dbase2, Dbase3, Dbase3Memo, Dbase4Memo, Dbase7Memo, FoxProMemo, VisualFoxPro}) {
        EXPECT_EQ(idOf(parts(version)), "dbase");
        EXPECT_EQ(read(parts(version)).fields, "PART|COUNT|");
        EXPECT_EQ(shown(parts(version)), allParts + "ok");
    }
    for (const int version : {0x02, 0x04, 0x05, 0x43, 0xFB}) {
        EXPECT_EQ(shown(patched(parts(), 0, bytes({version}))), allParts + "ok");
    }
}

TEST(Dbase, TextLosesOnlyItsPadding) {
    const std::string file =
        column({"A", 'C', 20}, {"  007", "a\0\0"s, "a\0b"s, "\x10\x1A\t.", ""}).table();
    EXPECT_EQ(shown(file), "  007|\na|\na␀b|\n►→\t.|\n|\nok");
    EXPECT_EQ(read(file).types, "TTTT");
    EXPECT_EQ(shown(textTable("1234567\x7F")), "1234567⌂|\nok");
    EXPECT_EQ(shown(textTable("a\x1B", 3)), "a␛|\nok");
}

TEST(Dbase, OnlyWellFormedValuesHaveAType) {
    Result result = read(column({"A", 'N', 8, 2}, {"12.50", "-.01", "1E+20", "7 \0"s, "", ".  ",
                                                   "****", "=1+1", "1,5", "-", "1E1234"})
                             .table());
    EXPECT_EQ(result.cells, "12.50|\n-.01|\n1E+20|\n7|\n|\n|\n****|\n=1+1|\n1,5|\n-|\n1E1234|\n");
    EXPECT_EQ(result.types, "NNNNTTTTT");
    EXPECT_EQ(result.status,
              "warning: 5 numeric cells without a valid number, kept as text (offset 120)");

    result = read(column({"A", 'D', 8}, {"19880229", "1987 1 5", "", "00000000", "19870229",
                                         "12/31/87", "00000101", "1987"})
                      .table());
    EXPECT_EQ(result.cells,
              "1988-02-29|\n1987-01-05|\n|\n|\n19870229|\n12/31/87|\n00000101|\n1987|\n");
    EXPECT_EQ(result.types, "DDTTTT");
    EXPECT_EQ(result.status,
              "warning: 4 date cells without a valid date, kept as text (offset 102)");

    result = read(column({"A", 'L', 1}, {"T", "n", "?", "", "="}).table());
    EXPECT_EQ(result.cells, "T|\nn|\n|\n|\n=|\n");
    EXPECT_EQ(result.status,
              "warning: 1 logical cell without a valid letter, kept as text (offset 74)");
}

TEST(Dbase, BinaryTypesAndNullsAreRead) {
    DbaseBuilder table(VisualFoxPro, {{"I", 'I', 4, 0, 2},
                                      {"Y", 'Y', 8},
                                      {"T", 'T', 8},
                                      {"B", 'B', 8},
                                      {"V", 'V', 4, 0, 2},
                                      {"_NullFlags", '0', 1}});
    const std::string day = little(4, 2'451'545);
    table.add({little(4, -7), little(8, -125), day + little(4, 3'723'000),
               little(8, 0x3FF8LL << 48), "a  \2", "\2"});
    table.add({little(4, 0), little(8, INT64_MIN), day + little(4, 5), little(8, 0), "full", "\1"});
    table.add({little(4, 0), little(8, 0), little(8, 0), "", "", "\4"});
    EXPECT_EQ(shown(table.table()), "-7|-0.0125|2000-01-01T01:02:03|1.5|a |\n"
                                    "|-922337203685477.5808|2000-01-01T00:00:00.005|0|full|\n"
                                    "0|0.0000||||\nok");
    EXPECT_EQ(read(table.table()).types, "NNSNTNSNTNN");
    EXPECT_EQ(read(table.add({little(4, 9), little(8, 0), "", "", "", "\1"}).table()).status,
              "warning: 1 cell with a value but marked as null, left blank (offset 591)");
    EXPECT_EQ(read(column({"T", 'T', 8}, {little(8, -1), day + little(4, 86'400'000)}, VisualFoxPro)
                       .table())
                  .types,
              "TT");
    EXPECT_EQ(read(column({"B", 'B', 8}, {little(8, -1)}, VisualFoxPro).table()).types, "T");
    EXPECT_EQ(shown(column({"A long name", '+', 4},
                           {big(4, 0x8000'0001), big(4, 0x7FFF'FFFF), big(4, 0)}, Dbase7Memo)
                        .table()),
              "1|\n-1|\n|\nok");
}

TEST(Dbase, WhatCannotBeReadIsNeverOk) {
    DbaseBuilder table(FoxProMemo, {{"A", 'C', 1}, {"OLE", 'G', 10}, {"ODD", 'Z', 2}});
    EXPECT_EQ(shown(table.add({"a", "         0", ""}).table()), "a|||\nok");
    EXPECT_EQ(shown(table.add({"b", "8", "xy"}).table()),
              "a|||\nb|||\nwarning: 2 cells of a binary or unknown type left blank (offset 145)");
    EXPECT_EQ(shown(patched(parts(), 15, "\1")), "damaged: the table is encrypted (offset 97)");
}

TEST(Dbase, ALongTextTakesItsLengthFromTheDecimalsIfThatFits) {
    const std::string text(700, 'x');
    DbaseBuilder table(Dbase3, {{"LONG", 'C', 700}, {"N", 'N', 1}});
    EXPECT_EQ(shown(table.add({text, "5"}).table()), text + "|5|\nok");
    EXPECT_EQ(shown(column({"JUNK", 'C', 3, 2}, {"abc"}).table()), "abc|\nok");
}

TEST(Dbase, TheCodePageByteComesBeforeTheOption) {
    EXPECT_EQ(shown(textTable("\x9B", 0x01)), "¢|\nok");
    EXPECT_EQ(shown(textTable("\x9B", 0x02), {.charset = "cp866"}), "ø|\nok");
    EXPECT_EQ(shown(textTable("\x9B"), {.charset = "cp866"}), "Ы|\nok");
    EXPECT_EQ(shown(textTable("\xE1", 0xCB)), "α|\nok");
    EXPECT_EQ(shown(textTable("\x93\xFA\x96\x7B", 0x13)), "日本|\nok");
    EXPECT_EQ(shown(textTable("K|ln"), {.charset = "iso646-de"}), "Köln|\nok");
    EXPECT_EQ(read(column({"GR\x99\xE1", 'C', 1}, {}, Dbase3, 1).table()).fields, "GRÖß|");
    EXPECT_EQ(shown(textTable("\x81", 0x03)), "\uFFFD|\nwarning: 1 text with a code that is no "
                                              "character in the character set (offset 66)");
    for (int byte = 1; byte < 256; ++byte) {
        EXPECT_EQ(shown(textTable("plain", byte)), "plain|\nok");
    }
}

TEST(Dbase, AnUnstatedCharacterSetIsJudgedByTheText) {
    const std::string guess = "|\nwarning: the character set cp437 is a guess";
    const std::string another = guess + "; the option charset chooses another";
    EXPECT_EQ(shown(textTable("M\x81ller, K\x94ln")), "Müller, Köln|\nok");
    EXPECT_EQ(shown(textTable("\xC9\xCD\xCD\xCD\xBB")), "╔═══╗|\nok");
    for (const int byte : {0, 0x57}) {
        EXPECT_EQ(shown(textTable("M\xFCller, K\xF6ln", byte)), "Müller, Köln|\nok");
        EXPECT_EQ(shown(textTable("Łódź, 東京", byte)), "Łódź, 東京|\nok");
    }
    EXPECT_EQ(shown(textTable("M\xE1laga")), "Mßlaga" + another);
    EXPECT_EQ(shown(patched(textTable("Stra\xE1"
                                      "e"),
                            1, bytes({87}))),
              "Straße|\nok");
    EXPECT_EQ(shown(textTable("K\x9B"
                              "benhavn")),
              "K¢benhavn" + guess + ", and probably wrong; try the option charset=cp850");
    EXPECT_EQ(read(textTable("\xCC\xEE\xF1\xEA\xE2\xE0", 0x57)).status,
              "warning: the character set cp1252 is a guess, and probably wrong; try the option "
              "charset=cp1251");
    EXPECT_EQ(shown(textTable("M\x81ller", 0x69)),
              "Müller|\nwarning: the code page byte 69 names no known character set");
}

TEST(Dbase, ATableIsWholeThoughItsStartDecidesTheCharacterSet) {
    for (const std::string name : {"M\x81ller", "M\xFCller", "Müller"}) {
        const Result result = read(column({"NAME"}, std::vector(17'000, name)).table());
        EXPECT_EQ(result.types.size(), 17'000);
        EXPECT_TRUE(result.cells.ends_with("Müller|\n"));
        EXPECT_EQ(result.status, "ok");
    }
}

TEST(Dbase, DeletedRecordsAreLeftOutOrMarked) {
    const std::string file = patched(parts(), 117, "*");
    EXPECT_EQ(shown(file),
              twoParts +
                  "warning: 1 deleted record left out; the option deleted keeps them (offset 117)");
    EXPECT_EQ(shown(file, {.keepsDeleted = true}), "|Nut|1|\n|Bolt|2|\ndeleted|Washer|3|\nok");
    EXPECT_EQ(read(parts(), {.keepsDeleted = true}).fields, "_DELETED|PART|COUNT|");
}

TEST(Dbase, AnOddMarkIsAWarningUnlessItIsANul) {
    const std::string warning =
        "warning: 1 record without a valid first byte, shown but perhaps garbled (offset 107)";
    EXPECT_EQ(shown(patched(parts(), 107, "\0"s)), allParts + "ok");
    EXPECT_EQ(shown(patched(parts(), 107, "x")), allParts + warning);
    EXPECT_EQ(shown(patched(parts(), 107, "\x1A")), allParts + warning);
    EXPECT_EQ(read(patched(parts(), 107, std::string(10, '\0'))).status, warning);
}

TEST(Dbase, AWrongCountIsAWarning) {
    for (const std::uint32_t count : {0U, 2U, 4U, 0xFFFF'FFFFU}) {
        const std::string file = patched(parts(), countAt, little(4, count));
        const std::string expected = allParts + "warning: the header's record count is " +
                                     std::to_string(count) + ", but the file holds 3 (offset 127)";
        EXPECT_EQ(shown(file), expected);
        EXPECT_EQ(shown(file + std::string(300, '\x1A')), expected);
        EXPECT_EQ(shown(file + "Stale   4 Older   5"), expected);
        if (count < 3) {
            EXPECT_EQ(shown(file.substr(0, 127) + std::string(40, ' ')), expected);
        }
    }
}

TEST(Dbase, PaddingAndStaleBytesAreNoRecords) {
    const std::string bare = parts().substr(0, 127);
    for (const std::string& padding : {""s, "x"s, std::string(385, '\0'), std::string(385, ' '),
                                       "\x1AStale   4 Older   5\x1A"s}) {
        EXPECT_EQ(shown(bare + padding), allParts + "ok");
    }
    EXPECT_EQ(shown(bare + " some other file"),
              allParts + "warning: the 16 bytes after the last record are no records, and are left "
                         "out (offset 127)");
}

TEST(Dbase, ACutOffTableShowsItsWholeRecords) {
    const std::string cause = "damaged: cut off after 2 of 3 records";
    for (std::size_t size = 117; size < 127; ++size) {
        EXPECT_EQ(shown(parts().substr(0, size)),
                  twoParts + cause + " (offset " + std::to_string(size) + ")");
    }
    EXPECT_EQ(shown(padded(parts().substr(0, 120), 256, '\x1A')),
              twoParts + cause + " (offset 256)");
    for (const auto version : {Dbase2, Dbase3, VisualFoxPro}) {
        const std::string file = parts(version);
        for (std::size_t size = 64; size + 1 < file.size(); ++size) {
            EXPECT_TRUE(read(file.substr(0, size)).status.starts_with("damaged: cut off")) << size;
        }
    }
}

TEST(Dbase, TheQuirksOfRealHeadersChangeNothing) {
    const std::string file = parts();
    for (const std::string& end : {""s, "\0"s, "\r\0"s, "\r" + std::string(40, '\0')}) {
        EXPECT_EQ(
            shown(patched(file, headerLengthAt, little(2, 96 + end.size())).replace(96, 1, end)),
            allParts + "ok");
    }
    EXPECT_EQ(shown(patched(file, 1, "\0\xFF\0"s)), allParts + "ok");
    EXPECT_EQ(shown(patched(file, 12, std::string(20, '\1'))), allParts + "ok");
    EXPECT_EQ(read(patched(file, 64, "PART\0\x01\xFF"s)).fields, "PART|PART|");
    for (const int length : {0, 0xFFFF}) {
        EXPECT_EQ(shown(patched(parts(Dbase2), 6, little(2, length))), allParts + "ok");
    }
    EXPECT_EQ(shown(DbaseBuilder(Dbase2, std::vector<DbaseField>(32, {"A"})).table()), "ok");
    EXPECT_EQ(shown(DbaseBuilder(Dbase3, std::vector<DbaseField>(1000, {"A"})).table()), "ok");
}

TEST(Dbase, RoomAfterTheFieldsIsAWarningOnlyIfItHoldsData) {
    constexpr std::size_t fieldLengthAt = 48;
    EXPECT_EQ(shown(patched(textTable("abcd"), fieldLengthAt, "\4")), "abcd|\nok");
    EXPECT_EQ(
        shown(patched(textTable("abcd"), fieldLengthAt, "\3")),
        "abc|\nwarning: 1 record with data after the last field, which is left out (offset 65)");
}

TEST(Dbase, AnImpossibleLengthIsDamage) {
    EXPECT_EQ(
        shown(patched(parts(), recordLengthAt, little(2, 0))),
        allParts +
            "damaged: the record length, 0, is less than the 10 that the fields take (offset 10)");
    EXPECT_EQ(shown(patched(parts(), headerLengthAt, little(2, 0))),
              allParts +
                  "damaged: the header's length, 0, is too small for its 2 fields (offset 8)");
    EXPECT_EQ(shown(patched(parts(), recordLengthAt, "\xFF\xFF")),
              "damaged: cut off after 0 of 3 records (offset 128)");
    EXPECT_EQ(shown(patched(parts(), headerLengthAt, "\xFF\xFF")),
              "damaged: cut off in the header (offset 128)");
}

TEST(Dbase, OtherFilesAreNotTakenForTables) {
    std::mt19937 random(1);
    for (unsigned run = 0; run < 20'000; ++run) {
        std::string file = bytes({std::array{0x02, 0x03, 0x30, 0x83}[run % 4]});
        while (file.size() < 600) {
            file += little(4, random() & (run % 3 == 0 ? 0x7F00'7F4F : ~0U));
        }
        EXPECT_EQ(findFormat("dbase")->sniff(ReadHead(asBytes(file))), Confidence::None) << run;
    }
    EXPECT_EQ(idOf("0" + std::string(70, 'C')), "");
    EXPECT_EQ(idOf(padded("\3", 600)), "");
}

TEST(DbaseMemos, EachKindOfFileIsRead) {
    const std::string longText(3000, 'x');
    for (const auto version : {Dbase3Memo, Dbase4Memo, Dbase7Memo, FoxProMemo, VisualFoxPro}) {
        const DbaseBuilder table = memoTable(
            version, {"one\x8D\ntwo \x8D\nthree\r\n\r\nfour\rfive\n", "", longText, "K\x94ln"});
        EXPECT_EQ(idOf(table.table()),
                  version == FoxProMemo || version == VisualFoxPro ? "dbase-fpt" : "dbase-dbt");
        EXPECT_EQ(shown(table, table.memoFile()),
                  "one two three\n\nfour\nfive\n|\n|\n" + longText + "|\nKöln|\nok");
    }
    const DbaseBuilder utf8 = memoTable(Dbase3Memo, {"klíč\nč"});
    EXPECT_EQ(shown(utf8, patched(utf8.memoFile(), 4, std::string(500, '\2'))), "klíč\nč|\nok");
}

TEST(DbaseMemos, AMissingFileIsAWarningIfItIsNeeded) {
    EXPECT_EQ(shown(memoTable(Dbase3Memo, {""}).table()), "|\nok");
    EXPECT_EQ(shown(memoTable(FoxProMemo, {"a", "", "b"}).table()),
              "|\n|\n|\nwarning: the memo file (.FPT) was not found, which leaves 2 memos empty "
              "(offset 66)");
}

TEST(DbaseMemos, AFaultOfTheMemoFileIsDamageAndTheRestIsRead) {
    const DbaseBuilder dbt = memoTable(Dbase3Memo, {"first", "second"});
    const std::string dbtFault = "damaged: the memo file (.DBT) ";
    EXPECT_EQ(shown(dbt, dbt.memoFile().substr(0, 1027)),
              "first|\nsec|\n" + dbtFault + "is cut off in a memo, at block 2 (offset 77)");
    EXPECT_EQ(shown(patched(dbt.table(), 66, "9999999999"), {.companion = asBytes(dbt.memoFile())}),
              "|\nsecond|\n" + dbtFault + "ends before a memo, at block 9999999999 (offset 66)");
    const DbaseBuilder fpt = memoTable(FoxProMemo, {"text"});
    const std::string fptFault = "damaged: the memo file (.FPT) ";
    EXPECT_EQ(shown(fpt, patched(fpt.memoFile(), 516, big(4, -1))),
              "text|\n" + fptFault + "is cut off in a memo, at block 8 (offset 66)");
    EXPECT_EQ(shown(fpt, patched(fpt.memoFile(), 6, big(2, 0))),
              "|\n" + fptFault + "has a block size of 0, at block 8 (offset 66)");
    for (const auto version : {Dbase3Memo, Dbase4Memo, FoxProMemo}) {
        const DbaseBuilder table = memoTable(version, {"text"});
        const std::string memos = table.memoFile();
        for (std::size_t size = 0; size + 1 < memos.size(); ++size) {
            const Result result = read(table.table(), {.companion = asBytes(memos).first(size)});
            EXPECT_TRUE(result.status.starts_with("damaged: the memo file")) << size;
        }
    }
}

TEST(DbaseMemos, WhatIsNoTextIsAWarning) {
    const DbaseBuilder table = memoTable(FoxProMemo, {"a\0b\0"s});
    EXPECT_EQ(shown(table, table.memoFile()),
              "a␀b|\nwarning: 1 memo with binary data, shown as text (offset 66)");
    EXPECT_EQ(shown(table, patched(table.memoFile(), 512, big(4, 0))),
              "|\nwarning: 1 cell of a binary or unknown type left blank (offset 66)");
    EXPECT_EQ(shown(patched(table.table(), 66, "junk")),
              "|\nwarning: 1 memo cell without a valid block number left blank (offset 66)");
}

TEST(DbaseMemos, RecordsThatShareAHugeMemoStopAtTheLimit) {
    // The memo is an object, which counts as read but takes no room in the table.
    const std::string memos =
        patched(memoTable(FoxProMemo, {std::string(1 << 20, 'x')}).memoFile(), 512, big(4, 2));
    const std::string file =
        patched(column({"NOTE", 'N', 10}, std::vector(1000, "8"s), FoxProMemo).table(), 43, "M");
    const Result result = read(file, {.companion = asBytes(memos)});
    EXPECT_EQ(std::ranges::count(result.cells, '\n'), 65);
    EXPECT_TRUE(result.status.starts_with(
        "damaged: the memos that records share are over the limit of 64 MiB (offset 780)"));
}

TEST(DbaseMemos, TheFileIsNamedAfterTheTable) {
    const auto namesFor = [](std::string_view id, std::string_view table) {
        std::string names;
        for (const std::string& name : findFormat(id)->companionNames(table)) {
            names += name;
        }
        return names;
    };
    EXPECT_EQ(namesFor("dbase-dbt", "a.b.dbf"), "a.b.DBT");
    EXPECT_EQ(namesFor("dbase-dbt", "HELP.HLP"), "HELP.DBT");
    EXPECT_EQ(namesFor("dbase-dbt", "HELP"), "HELP.DBT");
    EXPECT_EQ(namesFor("dbase-dbt", "HELP.BAK"), "HELP.TBK");
    EXPECT_EQ(namesFor("dbase-dbt", "help.dbt"), "");
    EXPECT_EQ(namesFor("dbase-fpt", "HELP.DBF"), "HELP.FPT");
    EXPECT_EQ(namesFor("dbase-fpt", "help.scx"), "help.SCT");
}

TEST(Dbase, InfoListsTheFieldsAndRecords) {
    std::string dump;
    const RecordSink sink = [&dump](std::uint64_t offset, const std::string& description) {
        dump += std::to_string(offset) + ' ' + description + '\n';
    };
    std::string metadata;
    const std::string file = column({"COST", 'N', 5, 2}, {"1.00"}).add({"2.00"}, true).table();
    for (const auto& [name, value] : decodeFile(file, {.records = sink}).metadata) {
        metadata.append(name).append(": ").append(value).push_back('\n');
    }
    EXPECT_EQ(metadata, "version: dBase III or later\nlast update: 1995-05-04\n"
                        "character set: cp437\nrecords: 2\nfield: COST N(5,2)\n");
    EXPECT_EQ(dump, "0 header: version 03, code page byte 00, 2 records of 6 bytes\n65 record 1\n"
                    "71 record 2, deleted\n77 end mark\n32 field COST N(5,2)\n");
}

std::string dbviewOf(const fs::path& path) {
    return runTool({"dbview", "-b", "-t", "-d", "|", path}).output;
}

TEST(Dbase, RandomTablesAgreeWithDbview) {
    const TempDir folder;
    std::mt19937 random(7);
    for (int run = 0; run < 10; ++run) {
        std::vector<DbaseField> fields(1 + random() % 12);
        for (DbaseField& field : fields) {
            field = {"F", "CN"[random() % 2], 1 + random() % 19};
        }
        DbaseBuilder table(Dbase3, fields);
        for (int record = 0; record < 30; ++record) {
            std::vector<std::string> values(fields.size());
            std::ranges::generate(values,
                                  [&] { return std::to_string(random()).substr(random() % 4); });
            table.add(values, random() % 5 == 0);
        }
        writeFile(folder / "table.dbf", table.table());
        EXPECT_EQ(read(table.table()).cells, dbviewOf(folder / "table.dbf"));
    }
}

TEST(Dbase, RealTablesAreRead) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared || !fs::exists(*shared / "samples/dbase")) {
        GTEST_SKIP() << "the real files are not here";
    }
    const fs::path folder = *shared / "samples/dbase";
    for (const std::string& name : namesIn(folder)) {
        const std::string file = readFile(folder / name);
        if (name.ends_with(".DBT")) {
            EXPECT_EQ(idOf(file), "");
        } else if (idOf(file) == "dbase-dbt") {
            EXPECT_TRUE(read(file).status.starts_with("warning: the memo file")) << name;
        } else {
            EXPECT_EQ(read(file).status, "ok") << name;
        }
    }
    for (const char* name : {"BBD40_PRFEDTAB.DBF", "DISK0988_CHECK.DBF", "DISK1569_GLCHART.SAM"}) {
        EXPECT_EQ(read(readFile(folder / name)).cells, dbviewOf(folder / name)) << name;
    }
    EXPECT_TRUE(read(readFile(folder / "DBII-240-SAMP_INVENT.DBF"))
                    .cells.starts_with("123456|QUIRKY LITTLE QWARK|99.00|230.00|23|100|\n"));
}

} // namespace
} // namespace relic::test
