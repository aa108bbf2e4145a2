// A record is: row, column, flags and length, a payload, and the length again.

#include "formats/workbooks/lucid/cells.h"

#include "base/unicode.h"
#include "formats/reader.h"
#include "formats/workbooks/lucid/tandy_charset.h"
#include "formats/workbooks/lucid/translation.h"

#include <fmt/core.h>

#include <map>

namespace relic::lucid {
namespace {

constexpr std::uint8_t endRow = 0xFF;
constexpr std::uint8_t endColumn = 0x80;
constexpr std::uint8_t formatRow = 250;
constexpr std::size_t framingLength = 4;

// These are the fields of a record's third byte.
constexpr std::uint8_t numericFlag = 0x80;
constexpr std::uint8_t protectedFlag = 0x40;
constexpr std::uint8_t lengthMask = 0x3F;

// These are the fields of the first byte of a numeric payload.
constexpr unsigned decimalsShift = 5;
constexpr std::uint8_t textResultFlag = 0x10;
constexpr std::uint8_t typeMask = 0x0F;
constexpr std::uint8_t validFormula = 9;

// These are the flags in the second byte of a numeric payload.
constexpr std::uint8_t thousandsFlag = 0x40;
constexpr std::uint8_t dollarFlag = 0x10;
constexpr std::uint8_t trailingMinusFlag = 0x04;

constexpr std::size_t formatLength = 2;
constexpr std::size_t resultLength = 8;

/// A cell's row and column, counted from 1 as in the file.
using Position = std::pair<std::uint8_t, std::uint8_t>;

std::string toHex(ByteView bytes) {
    std::string hex;
    for (const std::uint8_t byte : bytes) {
        hex += fmt::format("{:02X}", byte);
    }
    return hex;
}

/// Decodes BASIC's double, which is a sign bit, an exponent in excess 64, and 14 decimal digits.
std::optional<Decimal> decodeBcd(ByteView bytes) {
    const int exponent = bytes[0] & 0x7F;
    if (exponent == 0) {
        // The digits of a zero are left over from an earlier value.
        return Decimal();
    }
    const std::string digits = toHex(bytes.subspan(1));
    if (digits.find_first_not_of("0123456789") != std::string::npos) {
        return std::nullopt;
    }
    return Decimal((bytes[0] & 0x80) != 0, digits, exponent - 64);
}

class SheetReader {
public:
    SheetReader(const Body& body, const Layout& layout, const RecordSink& records, Report& report)
        : body_(body), layout_(layout), records_(records), report_(report), reader_(body.bytes) {}

    Sheet read() {
        Sheet sheet;
        try {
            reader_.expect("the sheet's settings");
            reader_.skip(layout_.widths);
            const ByteView widths = reader_.take(columnCount);
            sheet.columnWidths.assign(widths.begin(), widths.end());
            reader_.skip(layout_.records - reader_.offset());
            reader_.expect("the cell records");
            while (readRecord()) {
            }
        } catch (const FormatError& error) {
            report_.markDamaged({error.what(), body_.fileOffset(*error.problem().offset)});
        }
        for (auto& [position, entry] : entries_) {
            resolveText(entry);
            sheet.cells.push_back(entry.cell);
            sheet.isProtected = sheet.isProtected || entry.cell.isProtected;
        }
        auto cell = sheet.cells.begin();
        for (const auto& [position, entry] : entries_) {
            if (cell->isComputed) {
                cell->formula = std::make_shared<Formula>(Formula{
                    entry.formula.source, translateFormula(entry.formula.terms, *cell, sheet)});
            }
            ++cell;
        }
        return sheet;
    }

private:
    struct Entry {
        Cell cell;
        /// The offset of the cell's record in the body.
        std::size_t start = 0;
        /// A formula whose result is text shows the label at this position.
        std::optional<Position> textSource;
        ParsedFormula formula;
    };

    /// Reads one record, and returns false if it is the end mark.
    bool readRecord() {
        Entry entry{.start = reader_.offset()};
        const std::uint8_t row = reader_.u8();
        const std::uint8_t column = reader_.u8();
        const std::uint8_t flags = reader_.u8();
        if (row == endRow && column == endColumn) {
            readEnd(entry.start);
            return false;
        }
        const std::size_t length = flags & lengthMask;
        if (row == 0 || row == endRow || column == 0 || column > columnCount) {
            throw FormatError(fmt::format("a cell record names row {}, column {}", row, column),
                              entry.start);
        }
        entry.cell = {.row = row - 1U, .column = column - 1U};
        entry.cell.isProtected = (flags & protectedFlag) != 0;
        if (length < framingLength) {
            fail(entry, "its record is too short");
        }
        const ByteView payload = reader_.take(length - framingLength);
        if (reader_.u8() != length) {
            fail(entry, "the two lengths of its record disagree");
        }
        const bool numeric = (flags & numericFlag) != 0;
        if (numeric) {
            readNumeric(payload, entry);
        } else {
            readLabel(payload, entry);
        }
        const bool isDummy =
            layout_.hasFormatRow && row == formatRow && numeric && !entry.cell.isComputed;
        if (records_) {
            record(entry, payload, isDummy);
        }
        if (!isDummy && !entries_.insert_or_assign({row, column}, entry).second) {
            warn(entry, "it has two records; the later one is used");
        }
        return true;
    }

    void readEnd(std::size_t start) {
        if (records_) {
            records_(body_.fileOffset(start), "end");
        }
        if (!reader_.atEnd()) {
            report_.warn(fmt::format("{} bytes of the sheet follow its end mark and are not read",
                                     reader_.remaining()),
                         body_.fileOffset(reader_.offset()));
        }
    }

    void readLabel(ByteView payload, Entry& entry) {
        constexpr std::string_view prefixes = "'^\""; // These are in the order of Alignment.
        const std::size_t prefix =
            payload.empty() ? std::string_view::npos : prefixes.find(static_cast<char>(payload[0]));
        if (prefix != std::string_view::npos) {
            entry.cell.alignment = static_cast<Alignment>(prefix);
            payload = payload.subspan(1);
        }
        const std::u32string text = decodeTandy(payload);
        if (const std::size_t at = text.find(replacementCharacter); at != std::u32string::npos) {
            warn(entry,
                 fmt::format("Unicode has no match for the Tandy pictograph {:02X}", payload[at]));
        }
        entry.cell.value = toUtf8(text);
    }

    void readNumeric(ByteView payload, Entry& entry) {
        if (payload.size() < formatLength) {
            fail(entry, "its record is too short for a number");
        }
        const std::uint8_t type = payload[0] & typeMask;
        entry.cell.alignment = Alignment::Right;
        entry.cell.isComputed = type != 0;
        entry.cell.format = {.decimals = payload[0] >> decimalsShift,
                             .thousands = (payload[1] & thousandsFlag) != 0,
                             .dollar = (payload[1] & dollarFlag) != 0,
                             .trailingMinus = (payload[1] & trailingMinusFlag) != 0};
        const ByteView rest = payload.subspan(formatLength);
        if (!entry.cell.isComputed) {
            readTyped(rest, entry);
            return;
        }
        if (rest.size() < resultLength) {
            fail(entry, "its record is too short for a formula");
        }
        entry.formula = parseFormula(rest.subspan(resultLength));
        if (!entry.formula.unknown.empty()) {
            warn(entry, "its formula has " + entry.formula.unknown + "; the stored value is kept");
        }
        if (type != validFormula) {
            warn(entry, fmt::format("its formula has the unknown state {}, so the stored value "
                                    "may stand for an error",
                                    type));
        }
        if ((payload[0] & textResultFlag) != 0) {
            entry.textSource = {rest[0], rest[1]};
        } else if (const std::optional<Decimal> value = decodeBcd(rest.first(resultLength))) {
            entry.cell.value = *value;
        } else {
            markUnreadable(entry, "its stored result is no decimal number");
        }
    }

    /// A plain number is kept as it was typed, ended by a CR.
    void readTyped(ByteView bytes, Entry& entry) {
        std::string_view typed = asText(bytes);
        typed.remove_suffix(typed.ends_with('\r') ? 1 : 0);
        if (const std::optional<Decimal> value = Decimal::parse(typed)) {
            entry.cell.value = *value;
        } else {
            entry.cell.value = toUtf8(decodeTandy(asBytes(typed)));
            warn(entry, "it should hold a number but does not; it is kept as text");
        }
    }

    /// Real files point straight at a label. A short chain of text results is followed too.
    void resolveText(Entry& entry) {
        constexpr int maxSteps = 16;
        const Entry* source = &entry;
        for (int step = 0; source != nullptr && source->textSource && step < maxSteps; ++step) {
            const auto found = entries_.find(*source->textSource);
            source = found == entries_.end() ? nullptr : &found->second;
        }
        if (source == &entry && !entry.textSource) {
            return;
        }
        if (source == nullptr || source->textSource ||
            !std::holds_alternative<std::string>(source->cell.value)) {
            markUnreadable(entry, "its result points to a label that is not there");
            return;
        }
        entry.cell.value = source->cell.value;
        entry.cell.alignment = source->cell.alignment;
    }

    void record(const Entry& entry, ByteView payload, bool isDummy) const {
        const Cell& cell = entry.cell;
        const auto* number = std::get_if<Decimal>(&cell.value);
        std::string kind = number != nullptr ? "number" : "label";
        if (isDummy || cell.isComputed) {
            kind = isDummy ? "column-format" : "formula " + entry.formula.source + " =";
        }
        std::string value;
        if (entry.textSource) {
            value = fmt::format("text of row {}, column {}", entry.textSource->first,
                                entry.textSource->second);
        } else if (number != nullptr) {
            value = number->plain();
        } else {
            value = fmt::format("\"{}\"", printable(std::get<std::string>(cell.value)));
        }
        records_(body_.fileOffset(entry.start),
                 fmt::format("{} {} {}{} [{}]", cellName(cell.row, cell.column), kind, value,
                             cell.isProtected ? " protected" : "", toHex(payload)));
    }

    static std::string about(const Entry& entry, std::string_view cause) {
        return fmt::format("cell {}: {}", cellName(entry.cell.row, entry.cell.column), cause);
    }

    void markUnreadable(Entry& entry, const std::string& cause) {
        entry.cell.value = "ERR";
        warn(entry, cause + "; it is shown as ERR");
    }

    void warn(const Entry& entry, std::string_view cause) {
        report_.warn(about(entry, cause), body_.fileOffset(entry.start));
    }

    [[noreturn]] static void fail(const Entry& entry, std::string_view cause) {
        throw FormatError(about(entry, cause), entry.start);
    }

    const Body& body_;
    const Layout& layout_;
    const RecordSink& records_;
    Report& report_;
    Reader reader_;
    std::map<Position, Entry> entries_;
};

} // namespace

Sheet readSheet(const Body& body, const Layout& layout, const RecordSink& records, Report& report) {
    return SheetReader(body, layout, records, report).read();
}

} // namespace relic::lucid
