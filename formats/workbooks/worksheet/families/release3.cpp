#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/families/release3_layout.h"

#include <utility>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Begin = 0x00,
    Name = 0x09,
    Error = 0x14,
    NotAvailable = 0x15,
    Label = 0x16,
    TenByteNumber = 0x17,
    SmallNumber = 0x18,
    Formula = 0x19,
    TextResult = 0x1A,
    Extension = 0x1B,
    SheetName = 0x23,
    Unassigned = 0x24,
    PackedNumber = 0x25,
    Note = 0x26,
    EightByteNumber = 0x27,
    EightByteFormula = 0x28,
    FirstObject = 0x0100,
};

Place takePlace(Reader& data) {
    const std::uint32_t row = data.u16le();
    const std::size_t sheet = data.u8();
    return {sheet, row, data.u8()};
}

/// Takes the value that follows a cell's place.
void takeValue(std::uint16_t type, Reader& data, StoredCell& cell) {
    switch (type) {
    case Label:
        data.skip(!data.atEnd() && cell.applyPrefix(Reader(data).u8()) ? 1 : 0);
        cell.value = StoredValue::of(untilNul(data.rest()));
        break;
    case TenByteNumber:
    case Formula:
        cell.value = takeTenByteNumber(data);
        break;
    case EightByteNumber:
    case EightByteFormula:
        cell.value = takeEightByteNumber(data);
        break;
    case SmallNumber:
        cell.value = takeSmallNumber(data);
        break;
    case PackedNumber:
        cell.value = takePackedNumber(data);
        break;
    default:
        cell.value = StoredValue::error(type == NotAvailable);
    }
    cell.isFormula = type == Formula || type == EightByteFormula;
    cell.code = cell.isFormula ? data.rest() : ByteView();
}

class Release3Reader : public FamilyReader {
public:
    Release3Reader(Release3Layout& layout, StoredWorkbook& book) : layout_(layout), book_(book) {}

private:
    void readSetting(const Record& record) override {
        constexpr std::size_t groupOffset = 16;
        constexpr std::uint16_t sheetNameCode = 0x36B0;
        constexpr std::size_t nameSize = 16;
        Reader data = record.reader();
        if (record.type == Begin) {
            data.skip(groupOffset);
            book_.lmbcsGroup = data.u8();
        } else if (record.type == Name) {
            data.skip(2);
            const ByteView name = untilNul(data.take(nameSize));
            const Place first = takePlace(data);
            book_.addName(name, first, takePlace(data));
        } else if (record.type == SheetName || (record.type == Extension && data.remaining() > 4 &&
                                                Reader(data).u16le() == sheetNameCode)) {
            data.skip(2);
            StoredSheet& sheet = book_.sheets[data.take(2)[0]];
            sheet.name = asText(untilNul(data.rest()));
        } else if (record.type == Note) {
            ++book_.objects.notes;
        }
        layout_.read(record);
    }

    void readCell(const Record& record) override {
        const std::uint16_t type = record.type;
        const bool isCell = (type >= Error && type <= Formula) || type == PackedNumber ||
                            type == EightByteNumber || type == EightByteFormula;
        const bool isUnknown =
            type == Unassigned || (type > EightByteFormula && type < FirstObject);
        const bool followsCell = std::exchange(followsCell_, isCell || type == TextResult);
        Reader data = record.reader();
        if (isCell) {
            const Place place = takePlace(data);
            StoredCell cell{.offset = record.offset, .format = layout_.formatAt(place)};
            takeValue(type, data, cell);
            book_.add(place, std::move(cell));
        } else if (type == TextResult) {
            const Place place = takePlace(data);
            book_.addTextResult(place, record.offset, untilNul(data.rest()));
        } else if (isUnknown && followsCell && data.remaining() >= 4) {
            book_.addUnknown(takePlace(data), record);
            followsCell_ = true;
        }
    }

    Release3Layout& layout_;
    StoredWorkbook& book_;
    bool followsCell_ = false;
};

} // namespace

void readRelease3(Program program, std::span<const Record> records, StoredWorkbook& book) {
    book.encoding = Encoding::Lmbcs;
    Release3Layout layout(program, book);
    Release3Reader(layout, book).read(records, book.report);
    layout.finish();
}

} // namespace relic::worksheet
