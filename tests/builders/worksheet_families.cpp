#include "tests/builders/worksheet_families.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace relic::test {
namespace {

using namespace std::string_literals;

constexpr std::size_t sectorSize = 512;
constexpr int endOfChain = -2;
constexpr int none = -1;

std::string directoryEntry(const std::string& name, int kind, int next, int child, int start,
                           std::size_t size) {
    std::string wide;
    for (const char letter : name + '\0') {
        wide += little(2, letter);
    }
    return padded(padded(wide, 64) + little(2, wide.size()) + bytes({kind, 1}) + little(4, none) +
                      little(4, next) + little(4, child),
                  116) +
           little(4, start) + little(8, size);
}

} // namespace

std::string worksheetRecord(int type, const std::string& data) {
    return little(2, type) + little(2, data.size()) + data;
}

std::string doubleBytes(double value) {
    return little(8, std::bit_cast<std::int64_t>(value));
}

std::string worksheetOf(int version, const std::string& records) {
    return worksheetRecord(0x00, little(2, version)) + records + worksheetRecord(0x01);
}

std::string worksSheetOf(const std::string& records) {
    return worksheetOf(0x0404, records).replace(0, 1, "\xFF");
}

std::string release2Cell(int type, int row, int column, const std::string& value, int format) {
    return worksheetRecord(type, bytes({format}) + little(2, column) + little(2, row) + value);
}

std::string styledCell(int type, int sheet, int row, int column, int style,
                       const std::string& value) {
    return worksheetRecord(type,
                           bytes({column, sheet}) + little(2, row) + little(2, style) + value);
}

Release3Builder& Release3Builder::record(int type, const std::string& data) {
    records_ += worksheetRecord(type, data);
    return *this;
}

Release3Builder& Release3Builder::sheet(int index, const std::string& name) {
    sheet_ = index;
    lastSheet_ = std::max(lastSheet_, index);
    return name.empty() ? *this : record(0x23, little(2, 0x36B0) + little(2, index) + name + '\0');
}

Release3Builder& Release3Builder::cell(int type, int row, int column, const std::string& value) {
    return record(type, little(2, row) + bytes({sheet_, column}) + value);
}

Release3Builder& Release3Builder::label(int row, int column, const std::string& text) {
    return cell(0x16, row, column, text + '\0');
}

Release3Builder& Release3Builder::textFormula(int row, int column, const std::string& code,
                                              const std::string& result) {
    cell(0x19, row, column, std::string(7, '\0') + "\xE0\xFF\xFF" + code + '\3');
    return cell(0x1A, row, column, result + '\0');
}

Release3Builder& Release3Builder::formats(int row, std::initializer_list<int> codes) {
    std::string data = bytes({sheet_, 0}) + little(2, row);
    for (const int code : codes) {
        data += little(4, code);
    }
    return record(0x13, data);
}

std::string Release3Builder::tenBytes(double value) {
    int exponent = 0;
    const double fraction = std::frexp(std::abs(value), &exponent);
    const auto mantissa = static_cast<std::uint64_t>(std::ldexp(fraction, 64));
    return little(8, mantissa) +
           little(2, (value < 0 ? 0x8000 : 0) + (value == 0 ? 0 : 0x3FFE + exponent));
}

std::string Release3Builder::finish() const {
    const std::string header = padded(padded(little(2, version_) + little(2, 4), 10) +
                                          bytes({lastSheet_, 0, 0, 0, 0, 0, lmbcsGroup_}),
                                      26);
    return worksheetRecord(0x00, header) + records_ + worksheetRecord(0x01);
}

std::string compoundFileOf(const std::string& name, std::string stream) {
    // A stream of less than 4 KiB would have to lie within another.
    const std::size_t count = std::max<std::size_t>(8, stream.size() / sectorSize + 1);
    stream.resize(count * sectorSize);
    const std::string header = padded("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", 24) +
                               bytes({0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6}) + std::string(11, '\0') +
                               little(4, 1) + little(4, 1) + little(4, 0) + little(4, 4096) +
                               little(4, endOfChain) + little(4, 0) + little(4, endOfChain) +
                               little(4, 0) + little(4, 0);
    // Sector 0 is this table, sector 1 the directory, and the stream follows.
    std::string table = little(4, -3) + little(4, endOfChain);
    for (std::size_t sector = 1; sector < count; ++sector) {
        table += little(4, sector + 2);
    }
    table += little(4, endOfChain);
    const std::string directory =
        directoryEntry("Root Entry", 5, none, 1, endOfChain, 0) +
        directoryEntry(name, 2, name == "Workbook" ? 2 : none, none, 2, stream.size()) +
        (name == "Workbook" ? directoryEntry("WksSSWorkBook", 2, none, none, endOfChain, 0) : "");
    return padded(header, sectorSize, '\xFF') + padded(table, sectorSize, '\xFF') +
           padded(directory, sectorSize) + stream;
}

std::string quattro9Text(const std::string& text) {
    return little(2, text.size()) + '\0' + text + '\0';
}

std::string quattro9Column(int column, int rowCount, const std::string& runs,
                           const std::string& textResults) {
    return worksheetRecord(0x0A01, padded(little(2, column), 10)) +
           worksheetRecord(0x0C01, little(4, 0) + little(4, rowCount) + runs) + textResults +
           worksheetRecord(0x0A02, std::string(8, '\0'));
}

std::string quattro9Sheet(int index, const std::string& name, const std::string& records) {
    return worksheetRecord(0x0601, padded(little(2, index), 18) + quattro9Text(name)) + records +
           worksheetRecord(0x0602, std::string(8, '\0'));
}

std::string quattro9Of(const std::vector<std::string>& texts, const std::string& records) {
    std::string table = padded(little(4, texts.size()), 12);
    for (const std::string& text : texts) {
        table += quattro9Text(text);
    }
    return compoundFileOf("NativeContent_MAIN", worksheetRecord(0x0001, padded("QPW9", 14)) +
                                                    worksheetRecord(0x0407, table) +
                                                    worksheetRecord(0x0411, "\0"s) + records +
                                                    worksheetRecord(0x0002, std::string(8, '\0')));
}

std::string works6Cell(int type, int row, int column, int style, const std::string& value) {
    return worksheetRecord(type, little(2, row) + little(2, column) + little(2, style) + value);
}

std::string works6Of(const std::string& shared, const std::string& sheet) {
    const auto runOf = [](int kind, const std::string& records) {
        return worksheetRecord(0x0809, padded(little(2, 0x0600) + little(2, kind), 16)) + records +
               worksheetRecord(0x0A);
    };
    const std::string entry = worksheetRecord(0x85, std::string(6, '\0') + "\5\0Sales"s);
    return compoundFileOf("Workbook", runOf(0x05, entry + shared) + runOf(0x10, sheet));
}

std::vector<std::string> worksheetOfEachFamily() {
    const std::string half = doubleBytes(0.5);
    const std::string dosCells =
        release2Cell(0x0F, 0, 0, "'Rents\0"s) + release2Cell(0x0E, 1, 0, half);
    const std::string notebook = styledCell(0x0F, 0, 0, 0, 0, "'Rents\0"s) +
                                 worksheetRecord(0xCA, "\2") + worksheetRecord(0xCC, "Last\0"s) +
                                 styledCell(0x0E, 2, 1, 0, 0, half) + worksheetRecord(0xCB, "\2");
    Release3Builder release3;
    release3.formats(0, {0xFF, 0xA2}).label(0, 0, "'Rents").cell(0x18, 0, 1, little(2, 0x75));
    release3.sheet(1, "Ma\x81").textFormula(0, 0, "\6x\0"s, "x").sheet(2);
    Release3Builder release97(0x1003);
    release97.label(0, 0, "'Rents").cell(0x25, 0, 1, little(4, 35 << 6 | 0x12));
    release97.record(0x0293)
        .record(0x0106)
        .record(0x0800, little(2, 1))
        .record(0x0107)
        .record(0x0293);
    const std::string quattro9 = quattro9Column(0, 4, "\7" + little(4, 1) + "\x62\3\0\1\0\2\0"s);
    return {
        worksheetOf(0x0404, worksheetRecord(0x5425) + dosCells),
        worksheetOf(0x0405, worksheetRecord(0x32, std::string(144, '\0')) + dosCells),
        worksheetOf(0x0A0B, dosCells),
        worksheetOf(0x5120, release2Cell(0x0F, 0, 0, "'\5Rents")),
        worksheetOf(0x5121, styledCell(0x0F, 0, 0, 0, 0, "'\5Rents") +
                                worksheetRecord(0xDC, "\1\0"s) + worksheetRecord(0xDE, "\4Last") +
                                styledCell(0x0E, 1, 0, 0, 0, half)),
        worksSheetOf(styledCell(0x0F, 0, 0, 0, 0, "Rents\0"s) +
                     styledCell(0x545B, 0, 1, 0, 0, little(4, 35 << 2 | 3))),
        release3.finish(),
        release97.finish(),
        worksheetOf(0x1001, notebook),
        compoundFileOf("PerfectOffice_MAIN", worksheetOf(0x1007, notebook)),
        quattro9Of({"Rents"}, quattro9Sheet(0, "", quattro9) + quattro9Sheet(1, "Last", quattro9)),
        works6Of("",
                 works6Cell(0x0204, 0, 0, 0, "\5\0\0Rents"s) + works6Cell(0x0203, 1, 0, 0, half))};
}

} // namespace relic::test
