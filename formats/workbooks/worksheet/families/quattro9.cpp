#include "base/errors.h"
#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/families/quattro9_tables.h"

#include <fmt/core.h>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    BeginSheet = 0x0601,
    EndSheet = 0x0602,
    DefaultWidth = 0x0632,
    ColumnWidth = 0x0634,
    ColumnWidths = 0x0636,
    BeginColumn = 0x0A01,
    Cells = 0x0C01,
    TextResult = 0x0C02,
};

/// A run of cells starts with a byte that has their kind, and these flags.
enum CellKind : unsigned {
    Nothing = 0,
    Blank = 1,
    Unsigned = 2,
    Signed = 3,
    ShortNumber = 4,
    Number = 5,
    Label = 7,
    Formula = 8,
};
constexpr unsigned kindMask = 0x1F;
constexpr unsigned hasStepFlag = 0x20;
constexpr unsigned hasCountFlag = 0x40;
constexpr unsigned hasStyleFlag = 0x80;

constexpr std::uint32_t columnCount = 1 << 14;

/// Seven bytes can stand for a series of 65,535 cells.
constexpr std::size_t maxSeriesCells = 500'000;

/// A cell's number, and its index in the table of texts or of formulas.
struct Item {
    double number = 0;
    std::uint32_t index = 0;
};

Item takeItem(unsigned kind, Reader& data) {
    switch (kind) {
    case Unsigned:
    case Signed:
        return {0, data.u16le()};
    case ShortNumber:
        return {takeShortNumber(data)};
    case Number:
        return {takeDouble(data)};
    case Label:
        return {0, data.u32le()};
    case Formula: {
        const double number = takeDouble(data);
        data.skip(2);
        return {number, data.u32le()};
    }
    default:
        throw FormatError(fmt::format("a cell has the unknown type {}", kind), data.offset());
    }
}

class Quattro9Reader : public FamilyReader {
public:
    explicit Quattro9Reader(StoredWorkbook& book) : book_(book), tables_(book) {}

private:
    void readSetting(const Record& record) override {
        constexpr std::size_t extentSize = 16;
        tables_.read(record);
        const std::uint16_t type = record.type;
        Reader data = record.reader();
        if (type == BeginSheet) {
            sheet_ = data.u16le();
            data.skip(extentSize);
            book_.sheets[sheet_].name = asText(takeQuattro9Text(data));
        } else if (type == DefaultWidth) {
            book_.sheets[sheet_].defaultWidth =
                charactersIn(data.u16le(), quattroTwipsPerCharacter);
        } else if (type == ColumnWidth || type == ColumnWidths) {
            const std::uint32_t first = data.u32le();
            const std::uint32_t last = type == ColumnWidths ? data.u32le() : first;
            book_.sheets[sheet_].setWidths(first, last,
                                           charactersIn(data.u16le(), quattroTwipsPerCharacter));
        }
    }

    void readCell(const Record& record) override {
        Reader data = record.reader();
        if (record.type == BeginSheet) {
            sheet_ = data.u16le();
            isInSheet_ = true;
        } else if (record.type == EndSheet) {
            isInSheet_ = false;
        } else if (record.type == BeginColumn) {
            column_ = data.u16le();
        } else if (record.type == Cells && isInSheet_) {
            // Cells outside any sheet are copies of those in a linked file.
            std::uint32_t row = data.u32le();
            data.skip(4);
            while (!data.atEnd()) {
                row += readRun(row, data);
            }
        } else if (record.type == TextResult && isInSheet_) {
            const std::uint32_t column = data.u16le();
            const Place place{sheet_, data.u32le(), column};
            book_.addTextResult(place, record.offset, takeQuattro9Text(data));
        }
    }

    /// Reads cells of one kind and style down a column, and returns their number.
    std::uint32_t readRun(std::uint32_t row, Reader& data) {
        const std::size_t offset = data.offset();
        const unsigned flags = data.u8();
        const unsigned kind = flags & kindMask;
        const std::size_t style = (flags & hasStyleFlag) != 0 ? data.u16le() : 1;
        const std::uint32_t count = (flags & hasCountFlag) != 0 ? data.u16le() : 1;
        if (kind == Nothing || kind == Blank) {
            return count;
        }
        const bool isSeries = (flags & hasStepFlag) != 0;
        const Item first = isSeries ? takeItem(kind, data) : Item();
        const Item step = isSeries ? takeItem(kind, data) : Item();
        seriesCells_ += isSeries ? count : 0;
        if (isSeries && seriesCells_ > maxSeriesCells) {
            throw FormatError(
                fmt::format("its series are over the limit of {} cells", maxSeriesCells), offset);
        }
        for (std::uint32_t index = 0; index < count; ++index) {
            StoredCell cell = tables_.style(style);
            cell.offset = offset;
            const Item item = isSeries ? Item{first.number + index * step.number,
                                              first.index + index * step.index}
                                       : takeItem(kind, data);
            setValue(kind, item, cell);
            book_.add({sheet_, row + index, column_}, std::move(cell));
        }
        return count;
    }

    void setValue(unsigned kind, const Item& item, StoredCell& cell) const {
        if (kind == Unsigned) {
            cell.value = StoredValue::of(static_cast<std::uint16_t>(item.index));
        } else if (kind == Signed) {
            cell.value = StoredValue::of(static_cast<std::int16_t>(item.index));
        } else if (kind != Label) {
            cell.value = StoredValue::of(item.number);
            cell.isFormula = kind == Formula;
            cell.code = tables_.formula(item.index);
        } else {
            cell.value = tables_.text(item.index);
        }
    }

    StoredWorkbook& book_;
    Quattro9Tables tables_;
    bool isInSheet_ = false;
    std::size_t sheet_ = 0;
    std::uint32_t column_ = 0;
    std::size_t seriesCells_ = 0;
};

} // namespace

void readQuattro9(std::span<const Record> records, StoredWorkbook& book) {
    book.encoding = Encoding::Windows;
    book.columnCount = columnCount;
    Quattro9Reader(book).read(records, book.report);
}

} // namespace relic::worksheet
