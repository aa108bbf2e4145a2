#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/families/release2_settings.h"

#include <algorithm>
#include <utility>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Blank = 0x0C,
    Integer = 0x0D,
    Number = 0x0E,
    Label = 0x0F,
    Formula = 0x10,
    TextResult = 0x33,
    WorksMoreText = 0x36,
    WorksCellFormat = 0x5402,
    WorksShortNumber = 0x545B,
};

/// Whether one of the family's programs gives a type a meaning.
bool isKnown(std::uint16_t type) {
    return type <= Formula || (type >= 0x18 && type <= 0x4B) || (type >= 0x64 && type <= 0x6A) ||
           (type >= 0x96 && type <= 0xFF) || type >> 8 == WorksCellFormat >> 8;
}

class Release2Reader : public FamilyReader {
public:
    Release2Reader(Program program, StoredWorkbook& book)
        : book_(book), settings_(program, book),
          hasStyles_(program == Program::QuattroPro5Dos || program == Program::WorksWindows),
          hasPages_(program == Program::QuattroPro5Dos),
          hasPrefixes_(program != Program::WorksWindows) {}

private:
    void readSetting(const Record& record) override { settings_.read(record); }

    void readCell(const Record& record) override {
        const bool isCell =
            (record.type >= Blank && record.type <= Formula) || record.type == WorksShortNumber;
        const bool isText =
            record.type == TextResult || (record.type == WorksMoreText && settings_.isWorks());
        const bool followsCell = std::exchange(followsCell_, isCell || isText);
        settings_.followPages(record);
        Reader data = record.reader();
        StoredCell cell{.offset = record.offset};
        if (isCell) {
            lastPlace_ = takeHead(data, cell);
            takeValue(record.type, data, cell);
            book_.add(lastPlace_, std::move(cell));
        } else if (record.type == TextResult) {
            const Place place = takeHead(data, cell);
            book_.addTextResult(place, record.offset, takeText(data));
        } else if (isText) {
            readMoreText(data, cell);
        } else if (record.type == WorksCellFormat && data.remaining() >= 2) {
            readWorksFormat(data);
        } else if (!isKnown(record.type) && followsCell && data.remaining() >= 6) {
            book_.addUnknown(takeHead(data, cell), record);
            followsCell_ = true;
        }
    }

    /// Takes a cell's place, and its format or style.
    Place takeHead(Reader& data, StoredCell& cell) const {
        if (!hasStyles_) {
            settings_.applyFormat(data.u8(), cell);
        }
        const std::uint32_t column = hasPages_ ? data.u8() : data.u16le();
        const std::size_t page = hasPages_ ? data.u8() : 0;
        const std::uint32_t row = data.u16le();
        if (hasStyles_) {
            settings_.applyStyle(data.u16le(), cell);
        }
        return {std::max(page, settings_.page()), row, column};
    }

    void takeValue(std::uint16_t type, Reader& data, StoredCell& cell) const {
        switch (type) {
        case Integer:
            cell.value = StoredValue::of(data.i16le());
            break;
        case Number:
            cell.value = StoredValue::of(takeDouble(data));
            break;
        case WorksShortNumber:
            cell.value = StoredValue::of(takeShortNumber(data));
            break;
        case Label:
            cell.value = StoredValue::of(takeLabel(data, cell));
            break;
        case Formula:
            cell.value = StoredValue::of(takeDouble(data));
            cell.code = data.rest();
            cell.isFormula = true;
            break;
        default:
            break;
        }
    }

    ByteView takeLabel(Reader& data, StoredCell& cell) const {
        if (hasPrefixes_ && !data.atEnd() &&
            (cell.applyPrefix(Reader(data).u8()) || book_.hasCountedText)) {
            data.skip(1);
        }
        return takeText(data);
    }

    ByteView takeText(Reader& data) const {
        return book_.hasCountedText ? counted(data.rest()) : untilNul(data.rest());
    }

    /// Works puts the rest of a long label in further records.
    void readMoreText(Reader& data, StoredCell& more) {
        const Place place = takeHead(data, more);
        more.value = StoredValue::of(takeLabel(data, more));
        const auto found = book_.cells.find(place);
        if (found != book_.cells.end() && found->second.value.kind == StoredValue::Kind::Text) {
            found->second.value.text += more.value.text;
        } else {
            book_.add(place, std::move(more));
        }
    }

    /// Works for DOS has more dates and times than the format byte can name, and gives its own
    /// format after the cell.
    void readWorksFormat(Reader& data) {
        const unsigned kind = data.u8() >> 5U;
        const CellFormat format = worksFormat(kind, data.u8() >> 2 & 7U);
        const auto found = book_.cells.find(lastPlace_);
        if (found != book_.cells.end() && !format.number.date.empty()) {
            found->second.format = format;
        }
    }

    StoredWorkbook& book_;
    Release2Settings settings_;
    /// Whether a cell has a style after its place, instead of a format byte before it.
    bool hasStyles_;
    bool hasPages_;
    bool hasPrefixes_;
    bool followsCell_ = false;
    Place lastPlace_;
};

} // namespace

void readRelease2(Program program, std::span<const Record> records, StoredWorkbook& book) {
    Release2Reader(program, book).read(records, book.report);
}

} // namespace relic::worksheet
