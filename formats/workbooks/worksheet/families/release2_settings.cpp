#include "formats/workbooks/worksheet/families/release2_settings.h"

#include "formats/workbooks/worksheet/families/families.h"
#include "formats/workbooks/worksheet/text_decoder.h"

#include <algorithm>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Begin = 0x00,
    Extent = 0x06,
    Window = 0x07,
    ColumnWidth = 0x08,
    Name = 0x0B,
    Protection = 0x24,
    SymphonyWindow = 0x32,
    SymphonyName = 0x47,
    HiddenColumns = 0x64,

    QuattroNamedStyle = 0xC9,
    QuattroStyle = 0xD8,
    QuattroPage = 0xDC,
    QuattroPageName = 0xDE,
    QuattroPageFormat = 0xDF,
    QuattroColumnWidth = 0xE2,
    QuattroHiddenColumns = 0xE4,

    WorksLics = 0x5425,
    WorksFont = 0x5456,
    WorksStyle = 0x545A,
    WorksColumnWidth = 0x546B,
};

/// Every type that only Works has starts with this byte.
constexpr unsigned worksPage = 0x54;
constexpr std::size_t nameSize = 16;
constexpr std::size_t symphonyWindowSize = 144;
constexpr std::uint8_t protectedFlag = 0x80;

Encoding encodingOf(Program program) {
    switch (program) {
    case Program::Lotus2:
        return Encoding::LicsOrDos;
    case Program::Symphony:
        return Encoding::Lics;
    case Program::WorksWindows:
        return Encoding::Windows;
    default:
        return Encoding::Dos;
    }
}

} // namespace

Release2Settings::Release2Settings(Program program, StoredWorkbook& book)
    : program_(program), book_(book), isWorks_(program == Program::WorksWindows) {
    book.encoding = encodingOf(program);
    book.hasCountedText = program == Program::QuattroProDos || program == Program::QuattroPro5Dos;
}

void Release2Settings::read(const Record& record) {
    followPages(record);
    Reader data = record.reader();
    switch (record.type) {
    case Extent:
        // libwps gives up on an extent that it finds odd, and needs none.
        book_.withheld.insert(record.offset);
        break;
    case Window:
        readWindow(data);
        break;
    case SymphonyWindow:
        // Symphony 1.1 and later have the signature of 1-2-3 release 2.
        if (program_ == Program::Symphony ||
            (program_ == Program::Lotus2 && data.remaining() >= symphonyWindowSize)) {
            data.skip(nameSize);
            readWindow(data);
        }
        break;
    case ColumnWidth:
        readWidth(record);
        break;
    case HiddenColumns:
        if (windowCount_ <= 1) {
            addSetBits(data.take(StoredWorkbook::usualColumnCount / 8), sheet().hiddenColumns);
        }
        break;
    case Protection:
        // The styles of these two programs hide which cells are protected.
        sheet().isProtected = data.u8() != 0 && program_ != Program::QuattroPro5Dos &&
                              program_ != Program::WorksWindows;
        break;
    case Name:
    case SymphonyName:
        readName(record);
        break;
    default:
        if (record.type >> 8 == worksPage) {
            readWorks(record);
        } else if (program_ == Program::QuattroPro5Dos) {
            readQuattro5(record);
        }
    }
}

void Release2Settings::followPages(const Record& record) {
    if (record.type == Begin) {
        page_ = 0;
    } else if (record.type == QuattroPage && program_ == Program::QuattroPro5Dos) {
        page_ = record.reader().u8();
    }
}

void Release2Settings::applyFormat(std::uint8_t code, StoredCell& cell) const {
    const auto found = defaultFormats_.find(page_);
    cell.format = lotusFormat(code, found == defaultFormats_.end() ? noLotusFormat : found->second);
    cell.isProtected = (code & protectedFlag) != 0;
}

void Release2Settings::applyStyle(std::uint16_t id, StoredCell& cell) const {
    if (program_ == Program::QuattroPro5Dos) {
        const auto found = quattroStyles_.find(id);
        applyFormat(found == quattroStyles_.end() ? noLotusFormat : found->second, cell);
    } else if (id < worksStyles_.size()) {
        cell.format = worksStyles_[id].format;
        cell.charset = worksStyles_[id].charset;
        cell.isRepeated = worksStyles_[id].isRepeated;
    }
}

void Release2Settings::readWindow(Reader data) {
    constexpr std::size_t cursorSize = 4;
    if (++windowCount_ == 1 && data.remaining() >= 2 * cursorSize) {
        data.skip(cursorSize);
        defaultFormats_[page_] = data.take(2)[0];
        sheet().defaultWidth = data.u8();
    }
}

void Release2Settings::readWidth(const Record& record) {
    // libwps 0.4.13 gives up on a file that widens a column well past its last cell.
    book_.withheld.insert(record.offset);
    Reader data = record.reader();
    const std::uint32_t column = data.take(2)[0];
    const unsigned width = data.u8();
    if (windowCount_ > 1) {
        return;
    }
    sheet().setWidths(column, column, width);
    if (width == 0 && isWorks_) {
        sheet().hiddenColumns.insert(column);
    }
}

void Release2Settings::readName(const Record& record) {
    const bool hasPages = program_ == Program::QuattroPro5Dos;
    Reader data = record.reader();
    const ByteView field = data.take(nameSize);
    const ByteView name = book_.hasCountedText ? counted(field) : untilNul(field);
    const auto takeCorner = [&] {
        const std::uint32_t column = data.u16le();
        const std::uint32_t row = data.u16le();
        return Place{hasPages ? data.u16le() : 0U, row, column};
    };
    const Place first = takeCorner();
    const Place last = takeCorner();
    const bool isOneCell = record.type == SymphonyName && !data.atEnd() && data.u8() == 0;
    // Some programs write this record with whatever was in memory for a name.
    if (std::ranges::none_of(name, [](std::uint8_t byte) { return byte < ' '; })) {
        book_.addName(name, first, isOneCell ? first : last);
    }
}

void Release2Settings::readQuattro5(const Record& record) {
    // A style has its id, a font, borders and shading before its format.
    constexpr std::size_t beforeFormat = 15;
    Reader data = record.reader();
    switch (record.type) {
    case QuattroNamedStyle:
    case QuattroStyle: {
        data.skip(record.type == QuattroStyle ? 2 : nameSize);
        const std::uint16_t id = data.u16le();
        data.skip(beforeFormat);
        quattroStyles_.try_emplace(id, data.u8());
        break;
    }
    case QuattroPageName:
        sheet().name = asText(counted(record.data));
        break;
    case QuattroPageFormat:
        defaultFormats_[page_] = data.u8();
        break;
    case QuattroColumnWidth:
        readWidth(record);
        break;
    case QuattroHiddenColumns:
        addSetBits(data.take(StoredWorkbook::usualColumnCount / 8), sheet().hiddenColumns);
        break;
    default:
        break;
    }
}

void Release2Settings::readWorks(const Record& record) {
    constexpr unsigned twipsPerCharacter = 120;
    constexpr unsigned fillAlignment = 4;
    isWorks_ = true;
    Reader data = record.reader();
    if (record.type == WorksLics && program_ != Program::WorksWindows) {
        book_.encoding = Encoding::WorksLics;
    } else if (record.type == WorksFont) {
        data.skip(2);
        fontCharsets_.push_back(charsetOfFont(untilNul(data.rest())));
    } else if (record.type == WorksStyle) {
        StoredCell& style = worksStyles_.emplace_back();
        const unsigned format = data.u8();
        style.format = worksFormat(format & 0x0F, format >> 5);
        style.isRepeated = (data.u8() >> 2 & 7U) == fillAlignment;
        data.skip(2);
        const std::size_t font = data.u16le();
        style.charset = font < fontCharsets_.size() ? fontCharsets_[font] : nullptr;
    } else if (record.type == WorksColumnWidth) {
        const std::uint32_t column = data.take(2)[0];
        const std::uint16_t twips = data.u16le();
        if ((twips & 0x7FFF) == 0) {
            sheet().hiddenColumns.insert(column);
        } else {
            sheet().setWidths(column, column, charactersIn(twips, twipsPerCharacter));
        }
    }
}

} // namespace relic::worksheet
