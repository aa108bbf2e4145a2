// Works 6 and later write the records of Excel 97, which libwps does not read. They are read here
// and not by a library for Excel, so that every cell is accounted for as in the other families.

#include "formats/workbooks/worksheet/families/continued_reader.h"
#include "formats/workbooks/worksheet/families/families.h"

#include <algorithm>
#include <bit>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Formula = 0x0006,
    End = 0x000A,
    SheetLinks = 0x0017,
    Name = 0x0018,
    DateSystem = 0x0022,
    DefaultWidth = 0x0055,
    Object = 0x005D,
    Columns = 0x007D,
    SheetEntry = 0x0085,
    ShortNumbers = 0x00BD,
    RichLabel = 0x00D6,
    Style = 0x00E0,
    SharedTexts = 0x00FC,
    SharedLabel = 0x00FD,
    Number = 0x0203,
    Label = 0x0204,
    Logical = 0x0205,
    TextResult = 0x0207,
    Row = 0x0208,
    Window = 0x023E,
    ShortNumber = 0x027E,
    Pattern = 0x041E,
    Begin = 0x0809,
};

/// The patterns that a file need not define, by their numbers.
std::map<std::uint16_t, std::string> builtInPatterns() {
    return {{1, "0"},
            {2, "0.00"},
            {3, "#,##0"},
            {4, "#,##0.00"},
            {5, "$#,##0;(0)"},
            {6, "$#,##0;(0)"},
            {7, "$#,##0.00;(0)"},
            {8, "$#,##0.00;(0)"},
            {9, "0%"},
            {10, "0.00%"},
            {11, "0.00E+00"},
            {14, "m/d/yyyy"},
            {15, "d-mmm-yy"},
            {16, "d-mmm"},
            {17, "mmm-yy"},
            {18, "h:mm AM/PM"},
            {19, "h:mm:ss AM/PM"},
            {20, "h:mm"},
            {21, "h:mm:ss"},
            {22, "m/d/yyyy h:mm"},
            {37, "#,##0;(0)"},
            {38, "#,##0;(0)"},
            {39, "#,##0.00;(0)"},
            {40, "#,##0.00;(0)"},
            {45, "mm:ss"},
            {48, "0.0E+0"}};
}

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
        return {StoredValue::Kind::Unreadable, {}, "its formula's text is missing"};
    }
    return kind > Error ? StoredValue()
                        : logicalValue(kind == Error, static_cast<std::uint8_t>(bits >> 16));
}

class Works6Reader : public FamilyReader {
public:
    Works6Reader(std::span<const Record> records, StoredWorkbook& book)
        : records_(records), book_(book) {}

    bool hasEverySheet() const { return runCount_ > sheetCount_; }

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
            readWorkbookSetting(record);
        }
    }

    void readWorkbookSetting(const Record& record) {
        ContinuedReader data = continued(record);
        if (record.type == Pattern) {
            const std::uint16_t id = data.u16le();
            constexpr std::size_t maxLength = 255;
            patterns_[id] = data.text(std::min<std::size_t>(data.u16le(), maxLength));
        } else if (record.type == Style) {
            readStyle(data);
        } else if (record.type == SheetEntry) {
            data.skip(6);
            book_.sheets[sheetCount_++].name = data.text(data.u8());
        } else if (record.type == SharedTexts) {
            data.skip(8);
            while (!data.atEnd()) {
                texts_.push_back(data.text(data.u16le()));
            }
        } else if (record.type == SheetLinks) {
            for (std::size_t count = data.u16le(); count > 0; --count) {
                data.skip(2);
                const std::size_t first = data.u16le();
                sheetLinks_.emplace_back(first, data.u16le());
            }
        } else if (record.type == Name) {
            readName(data);
        } else if (record.type == DateSystem && data.u16le() != 0) {
            book_.report.warn("its dates count from 1904, and are shown four years early");
        }
    }

    void readStyle(ContinuedReader& data) {
        enum : unsigned { Left = 1, Centre, Right, Fill };
        StoredCell& style = styles_.emplace_back();
        data.skip(2);
        style.format = formatOfPattern(patterns_[data.u16le()]);
        data.skip(2);
        const unsigned alignment = data.u8() & 7U;
        if (alignment >= Left && alignment <= Right) {
            style.alignment = static_cast<Alignment>(alignment - Left);
        }
        style.isRepeated = alignment == Fill;
    }

    void readName(ContinuedReader& data) {
        constexpr std::uint16_t builtInFlag = 0x20;
        enum : std::uint8_t { CellToken = 0x3A, RangeToken = 0x3B };
        const bool isBuiltIn = (data.u16le() & builtInFlag) != 0;
        data.skip(1);
        const std::size_t length = data.u8();
        data.skip(10);
        const std::string name = data.text(length);
        const std::uint8_t token = data.atEnd() ? 0 : data.u8();
        if (isBuiltIn || (token != CellToken && token != RangeToken)) {
            return;
        }
        const std::size_t link = data.u16le();
        const std::uint32_t top = data.u16le();
        const std::uint32_t bottom = token == RangeToken ? data.u16le() : top;
        const std::uint32_t left = data.u16le() & 0xFFU;
        const std::uint32_t right = token == RangeToken ? data.u16le() & 0xFFU : left;
        if (link < sheetLinks_.size()) {
            book_.addName(asBytes(name), {sheetLinks_[link].first, top, left},
                          {sheetLinks_[link].second, bottom, right});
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
        const std::size_t style = data.u16le();
        StoredCell cell = style < styles_.size() ? styles_[style] : StoredCell();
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
        case SharedLabel: {
            const std::size_t index = data.u32le();
            return index < texts_.size()
                       ? StoredValue::of(asBytes(texts_[index]))
                       : StoredValue{StoredValue::Kind::Unreadable, {}, "its text is missing"};
        }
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
    int depth_ = 0;
    std::size_t runCount_ = 0;
    std::size_t sheetCount_ = 0;
    std::map<std::uint16_t, std::string> patterns_ = builtInPatterns();
    /// A style is a cell without a value.
    std::vector<StoredCell> styles_;
    std::vector<std::string> texts_;
    /// The first and last sheets that references name by an index.
    std::vector<std::pair<std::size_t, std::size_t>> sheetLinks_;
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
