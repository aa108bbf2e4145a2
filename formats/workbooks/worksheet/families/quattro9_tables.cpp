#include "formats/workbooks/worksheet/families/quattro9_tables.h"

#include "formats/workbooks/worksheet/text_decoder.h"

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
};

constexpr std::size_t tableHeaderSize = 12;

} // namespace

ByteView takeQuattro9Text(Reader& data) {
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

StoredCell Quattro9Tables::style(std::size_t number) const {
    return number - 1 < styles_.size() ? styles_[number - 1] : StoredCell();
}

StoredValue Quattro9Tables::text(std::size_t number) const {
    return number - 1 < texts_.size() ? StoredValue::of(texts_[number - 1])
                                      : StoredValue::missingText();
}

ByteView Quattro9Tables::formula(std::size_t number) const {
    return number - 1 < formulas_.size() ? formulas_[number - 1] : ByteView();
}

void Quattro9Tables::read(const Record& record) {
    Reader data = record.reader();
    switch (record.type) {
    case Begin:
        // Styles grew after version 9, with version X2 at the latest.
        data.skip(4);
        styleSize_ = data.u16le() < 11 ? 30 : 36;
        break;
    case FontNames:
        for (std::size_t count = data.u16le(); count > 0; --count) {
            faceCharsets_.push_back(charsetOfFont(takeQuattro9Text(data)));
        }
        break;
    case Fonts:
        for (std::size_t count = data.u16le(); count > 0; --count) {
            const std::size_t face = data.part(16).u16le();
            fontCharsets_.push_back(face < faceCharsets_.size() ? faceCharsets_[face] : nullptr);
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
        break;
    }
}

void Quattro9Tables::readStyles(Reader& data) {
    constexpr std::size_t smallestSize = 30;
    const std::size_t count = data.u32le();
    // The count is wrong where the styles take several records.
    if (count > 0 && data.remaining() % count == 0 && data.remaining() / count >= smallestSize) {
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

void Quattro9Tables::readTable(std::uint16_t type, Reader& data) {
    data.skip(type == Names ? 2 : tableHeaderSize);
    while (data.remaining() >= 4) {
        if (type == Texts) {
            texts_.push_back(takeQuattro9Text(data));
        } else if (type == Formulas) {
            formulas_.push_back(data.take(data.u16le() + 2U));
        } else {
            readName(data.part(std::max<std::size_t>(data.u16le(), 2) - 2));
        }
    }
}

void Quattro9Tables::readName(Reader data) {
    constexpr std::uint16_t isDefinedFlag = 0x40;
    // A reference with any of these bits is deleted, lies in another file, or is a list.
    constexpr std::uint16_t unusableMask = 0xE7FF;
    constexpr std::uint16_t blockFlag = 0x1000;
    data.skip(2);
    const bool isDefined = (data.part(4).u16le() & isDefinedFlag) != 0;
    const ByteView name = takeQuattro9Text(data);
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

} // namespace relic::worksheet
