#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/text_decoder.h"

#include <algorithm>
#include <utility>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Name = 0x0B,
    Blank = 0x0C,
    Integer = 0x0D,
    Number = 0x0E,
    Label = 0x0F,
    Formula = 0x10,
    FirstRange = 0x18,
    TextResult = 0x33,
    BeginPage = 0xCA,
    PageName = 0xCC,
    Style = 0xCE,
    Font = 0xCF,
    PageSettings = 0xD1,
    DefaultWidth = 0xD4,
    ColumnWidth = 0xD8,
    HiddenRows = 0xDC,
    HiddenColumns = 0xDE,
};

constexpr std::uint32_t rowCount = 8192;

Place takePlace(Reader& data) {
    const std::uint32_t column = data.u8();
    const std::size_t page = data.u8();
    return {page, data.u16le(), column};
}

class QuattroWindowsReader : public FamilyReader {
public:
    explicit QuattroWindowsReader(StoredWorkbook& book) : book_(book) {}

private:
    void readSetting(const Record& record) override {
        Reader data = record.reader();
        const auto bitmapOf = [&record](std::size_t count) {
            return record.data.first(std::min(record.data.size(), count / 8));
        };
        switch (record.type) {
        case Name:
            readName(data);
            break;
        case Font:
            data.skip(4);
            fontCharsets_.push_back(charsetOfFont(untilNul(data.rest())));
            break;
        case Style:
            readStyle(data);
            break;
        case BeginPage:
            page_ = data.u8();
            break;
        case PageName:
            sheet().name = asText(untilNul(record.data));
            break;
        case PageSettings:
            sheet().hidesZeros = data.u8() == 0;
            break;
        case DefaultWidth:
            sheet().defaultWidth = charactersIn(data.u16le(), quattroTwipsPerCharacter);
            break;
        case ColumnWidth: {
            const std::uint32_t column = data.u16le();
            sheet().setWidths(column, column, charactersIn(data.u16le(), quattroTwipsPerCharacter));
            break;
        }
        case HiddenRows:
            addSetBits(bitmapOf(rowCount), sheet().hiddenRows);
            break;
        case HiddenColumns:
            addSetBits(bitmapOf(StoredWorkbook::usualColumnCount), sheet().hiddenColumns);
            break;
        default:
            break;
        }
    }

    void readName(Reader& data) {
        // Any other type of reference is deleted, lies in another file, or is a list.
        enum : std::uint16_t { OneCell = 0x0000, Block = 0x1000 };
        data.skip(2);
        const bool isDefined = (data.u8() & 1) != 0;
        const ByteView name = untilNul(data.take(data.u8()));
        if (!isDefined) {
            return;
        }
        const auto takeCorner = [&data] {
            // The row's top bits say which parts are relative.
            Place corner = takePlace(data);
            corner.row %= rowCount;
            return corner;
        };
        if (const std::uint16_t type = data.u16le(); type == OneCell || type == Block) {
            const Place first = takeCorner();
            book_.addName(name, first, type == Block ? takeCorner() : first);
        }
    }

    void readStyle(Reader& data) {
        StoredCell& style = styles_.emplace_back();
        style.format = quattroWindowsFormat(data.take(4)[0]);
        const std::size_t font = data.u8();
        style.charset = font - 1 < fontCharsets_.size() ? fontCharsets_[font - 1] : nullptr;
    }

    void readCell(const Record& record) override {
        const bool isCell = record.type >= Blank && record.type <= Formula;
        const bool followsCell = std::exchange(followsCell_, isCell || record.type == TextResult);
        Reader data = record.reader();
        if (isCell) {
            const Place place = takePlace(data);
            // Styles count from 1, and 0 stands for the first of them.
            const std::size_t style = std::max(data.u16le() / 8U, 1U) - 1;
            StoredCell cell = style < styles_.size() ? styles_[style] : StoredCell();
            cell.offset = record.offset;
            takeValue(record.type, data, cell);
            book_.add(place, std::move(cell));
        } else if (record.type == TextResult) {
            const Place place = takePlace(data);
            // The text has a style and a prefix, as a label does.
            data.skip(3);
            book_.addTextResult(place, record.offset, untilNul(data.rest()));
        } else if (record.type > Formula && record.type < FirstRange && followsCell &&
                   data.remaining() >= 4) {
            book_.addUnknown(takePlace(data), record);
            followsCell_ = true;
        }
    }

    static void takeValue(std::uint16_t type, Reader& data, StoredCell& cell) {
        if (type == Integer) {
            cell.value = StoredValue::of(data.i16le());
        } else if (type == Label) {
            cell.applyPrefix(data.u8());
            cell.value = StoredValue::of(untilNul(data.rest()));
        } else if (type != Blank) {
            cell.value = StoredValue::of(takeDouble(data));
            cell.isFormula = type == Formula;
            cell.code = data.rest();
        }
    }

    StoredSheet& sheet() { return book_.sheets[page_]; }

    StoredWorkbook& book_;
    std::size_t page_ = 0;
    /// A style is a cell without a value.
    std::vector<StoredCell> styles_;
    std::vector<const char*> fontCharsets_;
    bool followsCell_ = false;
};

} // namespace

void readQuattroWindows(std::span<const Record> records, StoredWorkbook& book) {
    book.encoding = Encoding::Windows;
    QuattroWindowsReader(book).read(records, book.report);
}

} // namespace relic::worksheet
