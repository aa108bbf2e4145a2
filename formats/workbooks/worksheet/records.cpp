#include "formats/workbooks/worksheet/records.h"

#include "formats/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace relic::worksheet {
namespace {

using namespace std::string_view_literals;

constexpr std::array<Variant, 13> variants{{
    {"\0\0\2\0\x04\x04"sv, "1-2-3 release 1 or Works", Program::Lotus1, Family::Lotus,
     Dialect::Release2, 8},
    {"\0\0\2\0\x05\x04"sv, "Symphony", Program::Symphony, Family::Lotus, Dialect::Release2, 8},
    {"\0\0\2\0\x06\x04"sv, "1-2-3 release 2", Program::Lotus2, Family::Lotus, Dialect::Release2, 8},
    {"\0\0\2\0\x20\x51"sv, "Quattro Pro for DOS", Program::QuattroProDos, Family::QuattroPro,
     Dialect::Release2, 5.25},
    {"\0\0\2\0\x21\x51"sv, "Quattro Pro 5 for DOS", Program::QuattroPro5Dos, Family::QuattroPro,
     Dialect::Quattro, 5.25},
    {"\0\0\2\0\x01\x10"sv, "Quattro Pro for Windows", Program::QuattroProWindows,
     Family::QuattroPro, Dialect::Other, 6},
    {"\0\0\2\0\x02\x10"sv, "Quattro Pro 6", Program::QuattroProWindows, Family::QuattroPro,
     Dialect::Other, 6},
    {"\xFF\0\2\0\x04\x04"sv, "Works for Windows", Program::WorksWindows, Family::Lotus,
     Dialect::Other, 6},
    {"\0\0\x1A\0\x00\x10"sv, "1-2-3 release 3", Program::Lotus3, Family::Lotus, Dialect::Release3,
     7},
    {"\0\0\x1A\0\x02\x10"sv, "1-2-3 release 4 or 5", Program::Lotus4, Family::Lotus,
     Dialect::Release3, 7},
    {"\0\0\x1A\0\x03\x10"sv, "1-2-3 97", Program::Lotus97, Family::Lotus, Dialect::Release3, 7},
    {"\0\0\x1A\0\x04\x10"sv, "1-2-3 97", Program::Lotus97, Family::Lotus, Dialect::Release3, 7},
    {"\0\0\x1A\0\x05\x10"sv, "1-2-3 Millennium", Program::Lotus97, Family::Lotus, Dialect::Release3,
     7},
}};

enum Type : std::uint16_t {
    End = 0x01,
    // Release 2 and Quattro have these types.
    Window = 0x07,
    ColumnWidth = 0x08,
    Blank = 0x0C,
    Integer = 0x0D,
    Number = 0x0E,
    Label = 0x0F,
    FormulaRecord = 0x10,
    Protection = 0x24,
    TextResult = 0x33,
    Password = 0x4B,
    // Release 3 has these types.
    Password3 = 0x02,
    Error3 = 0x14,
    NotAvailable3 = 0x15,
    Label3 = 0x16,
    Formula3 = 0x19,
    Formula97 = 0x28,
};

constexpr std::size_t headerSize = 4;
constexpr std::size_t columnCount = 256;
constexpr std::uint8_t protectedFlag = 0x80;

class RecordReader {
public:
    RecordReader(const Variant& variant, Records& records)
        : dialect_(variant.dialect), hasCountedText_(variant.family == Family::QuattroPro),
          records_(records) {}

    /// Reads one record, and returns false if libwps should not see it.
    bool read(std::uint16_t type, Reader data) {
        if (dialect_ == Dialect::Release3) {
            readRelease3(type, data);
        } else if (type == Password) {
            records_.isEncrypted = true;
        } else if (dialect_ != Dialect::Other &&
                   ((type >= Blank && type <= FormulaRecord) || type == TextResult)) {
            readCell(type, data);
        } else if (dialect_ == Dialect::Release2) {
            return readSetting(type, data);
        }
        return true;
    }

private:
    bool readSetting(std::uint16_t type, Reader& data) {
        std::vector<unsigned>& widths = records_.columnWidths;
        if (type == Protection) {
            records_.isProtected = data.u8() != 0;
        } else if (type == Window && widths.empty() && data.remaining() >= 8) {
            data.skip(6);
            widths.resize(columnCount, data.u8());
        } else if (type == ColumnWidth) {
            widths.resize(columnCount);
            const std::uint8_t column = data.take(2)[0];
            widths[column] = data.u8();
            // libwps 0.4.13 gives up on a file that widens a column well past its last cell.
            return false;
        }
        return true;
    }

    void readCell(std::uint16_t type, Reader& data) {
        const std::size_t start = data.offset() - headerSize;
        const std::uint8_t format = dialect_ == Dialect::Release2 ? data.u8() : 0;
        const std::uint32_t column = data.u8();
        const std::size_t sheet = data.u8();
        CellRecord& cell = records_.cells[{sheet, data.u16le(), column}];
        data.skip(dialect_ == Dialect::Quattro ? 2 : 0);
        if (type == TextResult) {
            cell.text = readText(data);
            cell.error = {};
            return;
        }
        cell = {.offset = start, .isProtected = (format & protectedFlag) != 0};
        if (type == Label) {
            readLabel(data, cell);
        } else if (type == Integer) {
            cell.number = data.i16le();
        } else if (type != Blank) {
            const auto value = std::bit_cast<double>(data.u64le());
            if (std::isfinite(value)) {
                cell.number = value;
            } else {
                cell.error = std::signbit(value) ? "NA" : "ERR";
            }
        }
    }

    void readLabel(Reader& data, CellRecord& cell) const {
        const auto prefix = static_cast<char>(Reader(data).u8());
        const bool hasPrefix = hasCountedText_ || "'\"^\\"sv.find(prefix) != std::string_view::npos;
        data.skip(hasPrefix ? 1 : 0);
        cell.isRepeated = prefix == '\\';
        cell.text = readText(data);
    }

    ByteView readText(Reader& data) const {
        if (hasCountedText_) {
            const std::size_t length = data.u8();
            return data.take(std::min(length, data.remaining()));
        }
        const ByteView rest = data.rest();
        return rest.first(std::min(asText(rest).find('\0'), rest.size()));
    }

    void readRelease3(std::uint16_t type, Reader& data) {
        records_.isEncrypted = records_.isEncrypted || type == Password3;
        const bool isFormula = type == Formula3 || type == Formula97;
        const std::size_t start = data.offset() - headerSize;
        if (!isFormula && (type < Error3 || type > Label3)) {
            return;
        }
        const std::uint32_t row = data.u16le();
        const std::size_t sheet = data.u8();
        const std::tuple place(sheet, row, std::uint32_t{data.u8()});
        if (isFormula) {
            records_.cells[place].offset = start;
        } else if (type != Label3) {
            records_.cells[place].error = type == Error3 ? "ERR" : "NA";
        } else if (data.u8() == '\\') {
            records_.cells[place].isRepeated = true;
        }
    }

    Dialect dialect_;
    /// Whether a text has its length before it, in place of a NUL after it.
    bool hasCountedText_;
    Records& records_;
};

} // namespace

std::span<const Variant> allVariants() {
    return variants;
}

const Variant* variantOf(ByteView head) {
    const auto* found = std::ranges::find_if(variants, [head](const Variant& variant) {
        return asText(head).starts_with(variant.signature);
    });
    return found == variants.end() ? nullptr : found;
}

Records readRecords(ByteView file, const Variant& variant, const RecordSink& sink, Report& report) {
    Records records;
    RecordReader contents(variant, records);
    Reader reader(file);
    const auto keep = [&records](ByteView bytes) {
        records.forLibwps.insert(records.forLibwps.end(), bytes.begin(), bytes.end());
    };
    try {
        for (std::uint16_t type = 0; type != End && !records.isEncrypted;) {
            const std::size_t start = reader.offset();
            reader.expect(reader.atEnd() ? "the worksheet, before its end record" : "a record");
            type = reader.u16le();
            Reader data = reader.part(reader.u16le());
            records.all.push_back({type, start, Reader(data).rest()});
            if (sink) {
                sink(start, fmt::format("record {:04X}, {} bytes", type, data.remaining()));
            }
            data.expect("a record that is too short for its type");
            try {
                if (contents.read(type, data)) {
                    keep(file.subspan(start, reader.offset() - start));
                }
            } catch (const FormatError& error) {
                report.markDamaged(error.problem());
            }
        }
        // Later releases keep their styles after the end record.
        keep(variant.dialect == Dialect::Release2 ? ByteView() : reader.rest());
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
        keep(std::array<std::uint8_t, 4>{End, 0, 0, 0});
    }
    return records;
}

} // namespace relic::worksheet
