// Works 6 and later write the records of Excel 97, which libwps does not read. They are read here
// and not by a library for Excel, so that every cell is accounted for as in the other families.

#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/families/works6_tables.h"

#include <algorithm>
#include <bit>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Formula = 0x0006,
    End = 0x000A,
    DefaultWidth = 0x0055,
    Object = 0x005D,
    Columns = 0x007D,
    ShortNumbers = 0x00BD,
    RichLabel = 0x00D6,
    SharedLabel = 0x00FD,
    Number = 0x0203,
    Label = 0x0204,
    Logical = 0x0205,
    TextResult = 0x0207,
    Row = 0x0208,
    Window = 0x023E,
    ShortNumber = 0x027E,
    Begin = 0x0809,
};

StoredValue logicalValue(bool isError, std::uint8_t code) {
    constexpr std::uint8_t notAvailable = 0x2A;
    return isError ? StoredValue::error(code == notAvailable)
                   : StoredValue::of(asBytes(code != 0 ? "TRUE" : "FALSE"));
}

/// A result that is no number has FFFF in its top bytes, and its kind in the lowest.
StoredValue takeResult(Reader& data) {
    enum : std::uint8_t { Text, Boolean, Error };
    const std::uint64_t bits = data.u64le();
    const auto kind = static_cast<std::uint8_t>(bits);
    if (bits >> 48 != 0xFFFF) {
        return StoredValue::of(std::bit_cast<double>(bits));
    }
    if (kind == Text) {
        return StoredValue::missingText();
    }
    return kind > Error ? StoredValue()
                        : logicalValue(kind == Error, static_cast<std::uint8_t>(bits >> 16));
}

class Works6Reader : public FamilyReader {
public:
    Works6Reader(std::span<const Record> records, StoredWorkbook& book)
        : records_(records), book_(book), tables_(book) {}

    bool hasEverySheet() const { return runCount_ > tables_.sheetCount(); }

private:
    /// Follows the runs of records: the workbook's, then one for each sheet, with those of its
    /// charts within it. Returns whether the record is in a sheet's own run.
    bool isInSheet(const Record& record) {
        if (&record == records_.data()) {
            depth_ = 0;
            runCount_ = 0;
        }
        if (record.type == Begin && depth_++ == 0) {
            ++runCount_;
        }
        depth_ -= record.type == End ? 1 : 0;
        return depth_ == 1 && runCount_ > 1;
    }

    std::size_t sheetIndex() const { return runCount_ - 2; }

    ContinuedReader continued(const Record& record) const {
        return ContinuedReader(
            records_.subspan(static_cast<std::size_t>(&record - records_.data())));
    }

    void readSetting(const Record& record) override {
        if (isInSheet(record)) {
            readSheetSetting(record, book_.sheets[sheetIndex()]);
        } else if (runCount_ == 1) {
            tables_.read(record.type, continued(record));
        }
    }

    void readSheetSetting(const Record& record, StoredSheet& sheet) {
        constexpr std::uint16_t hiddenRowFlag = 0x20;
        constexpr std::uint16_t showsZerosFlag = 0x10;
        enum : std::uint16_t { ChartObject = 0x05, NoteObject = 0x19 };
        Reader data = record.reader();
        if (record.type == DefaultWidth) {
            sheet.defaultWidth = data.u8();
        } else if (record.type == Columns) {
            const std::uint32_t first = data.u16le();
            const std::uint32_t last = std::min<std::uint32_t>(data.u16le(), book_.columnCount - 1);
            sheet.setWidths(first, last, (data.u16le() + 128U) / 256);
            data.skip(2);
            const bool isHidden = (data.u8() & 1) != 0;
            for (std::uint32_t column = first; isHidden && column <= last; ++column) {
                sheet.hiddenColumns.insert(column);
            }
        } else if (record.type == Row) {
            const std::uint32_t row = data.part(12).u16le();
            if ((data.u16le() & hiddenRowFlag) != 0) {
                sheet.hiddenRows.insert(row);
            }
        } else if (record.type == Window) {
            sheet.hidesZeros = (data.u16le() & showsZerosFlag) == 0;
        } else if (record.type == Object) {
            data.skip(4);
            const std::uint16_t kind = data.u16le();
            ObjectCounts& counts = book_.objects;
            ++(kind == ChartObject  ? counts.charts
               : kind == NoteObject ? counts.notes
                                    : counts.drawings);
        }
    }

    void readCell(const Record& record) override {
        if (!isInSheet(record)) {
            return;
        }
        Reader data = record.reader();
        switch (record.type) {
        case TextResult: {
            ContinuedReader text = continued(record);
            book_.addTextResult(lastPlace_, record.offset, asBytes(text.text(text.u16le())));
            break;
        }
        case Formula:
        case Number:
        case ShortNumber:
        case ShortNumbers:
        case Label:
        case RichLabel:
        case SharedLabel:
        case Logical: {
            const std::uint32_t row = data.u16le();
            lastPlace_ = {sheetIndex(), row, data.u16le()};
            book_.add(lastPlace_, takeCell(record, data));
            // A record of several numbers ends with the last one's column.
            while (record.type == ShortNumbers && data.remaining() > 2) {
                ++lastPlace_.column;
                book_.add(lastPlace_, takeCell(record, data));
            }
            break;
        }
        default:
            break;
        }
    }

    StoredCell takeCell(const Record& record, Reader& data) const {
        StoredCell cell = tables_.style(data.u16le());
        cell.offset = record.offset;
        cell.isFormula = record.type == Formula;
        cell.value = takeValue(record, data);
        return cell;
    }

    StoredValue takeValue(const Record& record, Reader& data) const {
        switch (record.type) {
        case Formula:
            return takeResult(data);
        case Number:
            return StoredValue::of(takeDouble(data));
        case Logical: {
            const std::uint8_t code = data.u8();
            return logicalValue(data.u8() != 0, code);
        }
        case SharedLabel:
            return tables_.text(data.u32le());
        case Label:
        case RichLabel: {
            ContinuedReader text = continued(record);
            text.skip(record.data.size() - data.remaining());
            return StoredValue::of(asBytes(text.text(text.u16le())));
        }
        default:
            return StoredValue::of(takeShortNumber(data));
        }
    }

    std::span<const Record> records_;
    StoredWorkbook& book_;
    Works6Tables tables_;
    int depth_ = 0;
    std::size_t runCount_ = 0;
    Place lastPlace_;
};

} // namespace

void readWorks6(std::span<const Record> records, StoredWorkbook& book) {
    book.encoding = Encoding::Utf8;
    Works6Reader reader(records, book);
    reader.read(records, book.report);
    if (!reader.hasEverySheet()) {
        book.report.markDamaged({"it ends before its last sheet", {}});
    }
}

} // namespace relic::worksheet
