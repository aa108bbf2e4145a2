#include "base/errors.h"
#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/text_decoder.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Begin = 0x0001,
    FontNames = 0x0006,
    Fonts = 0x0007,
    Styles = 0x000A,
    BeginLink = 0x0403,
    EndLink = 0x0404,
    Names = 0x0406,
    Texts = 0x0407,
    Formulas = 0x0408,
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
constexpr std::size_t tableHeaderSize = 12;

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

ByteView takeText(Reader& data) {
    constexpr std::uint8_t hasFontsFlag = 2;
    const std::size_t size = data.u16le();
    const std::uint8_t flags = data.u8();
    const ByteView text = untilNul(data.take(size));
    data.skip(data.atEnd() ? 0 : 1);
    if ((flags & hasFontsFlag) != 0) {
        data.skip(std::max<std::size_t>(data.u16le(), 2) - 2);
    }
    return text;
}

class Quattro9Reader : public FamilyReader {
public:
    explicit Quattro9Reader(StoredWorkbook& book) : book_(book) {}

private:
    void readSetting(const Record& record) override {
        Reader data = record.reader();
        switch (record.type) {
        case Begin:
            // Styles grew after version 9, with version X2 at the latest.
            data.skip(4);
            styleSize_ = data.u16le() < 11 ? 30 : 36;
            break;
        case FontNames:
            for (std::size_t count = data.u16le(); count > 0; --count) {
                faceCharsets_.push_back(charsetOfFont(takeText(data)));
            }
            break;
        case Fonts:
            for (std::size_t count = data.u16le(); count > 0; --count) {
                const std::size_t face = data.part(16).u16le();
                fontCharsets_.push_back(face < faceCharsets_.size() ? faceCharsets_[face]
                                                                    : nullptr);
            }
            break;
        case Styles:
            readStyles(data);
            break;
        case BeginLink:
        case EndLink:
            isInLink_ = record.type == BeginLink;
            break;
        case Names:
        case Texts:
        case Formulas:
            // A link to another file has tables of its own.
            if (!isInLink_) {
                readTable(record.type, data);
            }
            break;
        default:
            readSheetSetting(record.type, data);
        }
    }

    void readStyles(Reader& data) {
        constexpr std::size_t smallestSize = 30;
        const std::size_t count = data.u32le();
        // The count is wrong where the styles take several records.
        if (count > 0 && data.remaining() % count == 0 &&
            data.remaining() / count >= smallestSize) {
            styleSize_ = data.remaining() / count;
        }
        while (data.remaining() >= styleSize_) {
            Reader entry = data.part(styleSize_);
            StoredCell& style = styles_.emplace_back();
            const std::size_t font = entry.u16le();
            style.charset = font - 1 < fontCharsets_.size() ? fontCharsets_[font - 1] : nullptr;
            style.format = quattro9Format(entry.u16le());
        }
    }

    void readTable(std::uint16_t type, Reader& data) {
        data.skip(type == Names ? 2 : tableHeaderSize);
        while (data.remaining() >= 4) {
            if (type == Texts) {
                texts_.push_back(takeText(data));
            } else if (type == Formulas) {
                formulas_.push_back(data.take(data.u16le() + 2U));
            } else {
                readName(data.part(std::max<std::size_t>(data.u16le(), 2) - 2));
            }
        }
    }

    void readName(Reader data) {
        constexpr std::uint16_t isDefinedFlag = 0x40;
        // A reference with any of these bits is deleted, lies in another file, or is a list.
        constexpr std::uint16_t unusableMask = 0xE7FF;
        constexpr std::uint16_t blockFlag = 0x1000;
        data.skip(2);
        const bool isDefined = (data.part(4).u16le() & isDefinedFlag) != 0;
        const ByteView name = takeText(data);
        const auto takeCorner = [&data] {
            const std::uint32_t column = data.u16le();
            const std::size_t sheet = data.u16le();
            // The row's top bits say which parts are relative.
            return Place{sheet, data.u32le() & 0xF'FFFF, column};
        };
        const std::uint16_t type = isDefined ? data.u16le() : unusableMask;
        if ((type & unusableMask) == 0) {
            const Place first = takeCorner();
            book_.addName(name, first, (type & blockFlag) != 0 ? takeCorner() : first);
        }
    }

    void readSheetSetting(std::uint16_t type, Reader& data) {
        constexpr std::size_t extentSize = 16;
        if (type == BeginSheet) {
            sheet_ = data.u16le();
            data.skip(extentSize);
            book_.sheets[sheet_].name = asText(takeText(data));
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
            book_.addTextResult(place, record.offset, takeText(data));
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
            StoredCell cell = style - 1 < styles_.size() ? styles_[style - 1] : StoredCell();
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
        // The tables count from 1.
        const std::size_t entry = item.index - 1;
        if (kind == Unsigned) {
            cell.value = StoredValue::of(static_cast<std::uint16_t>(item.index));
        } else if (kind == Signed) {
            cell.value = StoredValue::of(static_cast<std::int16_t>(item.index));
        } else if (kind != Label) {
            cell.value = StoredValue::of(item.number);
            cell.isFormula = kind == Formula;
            cell.code = cell.isFormula && entry < formulas_.size() ? formulas_[entry] : ByteView();
        } else if (entry < texts_.size()) {
            cell.value = StoredValue::of(texts_[entry]);
        } else {
            cell.value = {StoredValue::Kind::Unreadable, {}, "its text is missing"};
        }
    }

    StoredWorkbook& book_;
    std::size_t styleSize_ = 30;
    std::vector<const char*> faceCharsets_;
    std::vector<const char*> fontCharsets_;
    /// A style is a cell without a value.
    std::vector<StoredCell> styles_;
    std::vector<ByteView> texts_;
    std::vector<ByteView> formulas_;
    bool isInLink_ = false;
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
