#include "formats/workbooks/worksheet/families/release3_layout.h"

#include <algorithm>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    Begin = 0x00,
    DefaultWidth = 0x06,
    ColumnWidths = 0x07,
    HiddenColumns = 0x08,
    Formats = 0x13,
    DefaultsTree = 0x0282,
    FormatsTree = 0x0293,
    ColumnsTree = 0x0295,
    RowsTree = 0x0296,
};

// Widths are in 256ths of a point in 1-2-3 97, and in twips after it.
constexpr std::uint16_t version97 = 0x1003;
constexpr std::uint32_t pointsPerCharacter = 6;

// A column's or a row's data has these flags at this offset, and then its size.
constexpr std::size_t flagsOffset = 2;
constexpr std::size_t sizeOffset = 4;
constexpr std::uint32_t hasSizeFlag = 1;
constexpr std::uint32_t hiddenFlag = 2;
/// A sheet's defaults start with a format, and have the width at this offset.
constexpr std::size_t defaultWidthOffset = 6;

std::uint32_t numberAt(ByteView data, std::size_t offset, std::uint32_t otherwise = 0) {
    return data.size() >= offset + 4 ? Reader(data.subspan(offset)).u32le() : otherwise;
}

/// A row has four bytes for each format. If the top bit is set, a fifth counts its repeats.
std::uint8_t formatInRow(ByteView formats, std::uint32_t column) {
    Reader reader(formats);
    for (std::uint32_t end = 0; reader.remaining() >= 4;) {
        const std::uint32_t format = reader.u32le();
        end += format >> 31 != 0 && !reader.atEnd() ? 1U + reader.u8() : 1U;
        if (column < end) {
            return static_cast<std::uint8_t>(format);
        }
    }
    return noLotusFormat;
}

} // namespace

void Release3Layout::read(const Record& record) {
    switch (record.type) {
    case Begin:
        unitsPerCharacter_ = pointsPerCharacter * (record.reader().u16le() == version97 ? 256 : 20);
        break;
    case DefaultWidth:
    case ColumnWidths:
    case HiddenColumns:
        readColumns(record);
        break;
    case Formats:
        readFormats(record.reader());
        break;
    case DefaultsTree:
    case FormatsTree:
    case ColumnsTree:
    case RowsTree:
        openTree_ = openTree_ == record.type ? std::nullopt : std::optional(record.type);
        break;
    default:
        if (openTree_) {
            trees_[*openTree_].read(record);
        }
    }
}

CellFormat Release3Layout::formatAt(const Place& place) const {
    if (hasTrees_) {
        const auto formatIn = [this](Type tree, std::initializer_list<std::uint32_t> position) {
            const auto found = trees_.find(tree);
            return numberAt(found == trees_.end() ? ByteView() : found->second.at(position), 0,
                            noLotusFormat);
        };
        const auto sheet = static_cast<std::uint32_t>(place.sheet);
        return lotus97Format(formatIn(FormatsTree, {sheet, place.column, place.row}),
                             formatIn(DefaultsTree, {sheet}));
    }
    const auto row = rowFormats_.find({place.sheet, place.row, 0});
    const auto usual = defaultFormats_.find(place.sheet);
    return lotusFormat(row == rowFormats_.end() ? noLotusFormat
                                                : formatInRow(row->second, place.column),
                       usual == defaultFormats_.end() ? noLotusFormat : usual->second);
}

void Release3Layout::finish() {
    if (!hasTrees_) {
        return;
    }
    std::optional<std::uint32_t> previous;
    for (const auto& [place, cell] : book_.cells) {
        const auto sheet = static_cast<std::uint32_t>(place.sheet);
        if (previous != sheet) {
            applyColumnTree(sheet);
            previous = sheet;
        }
        // Only rows with cells are marked, because a few bytes can hide millions.
        if ((numberAt(trees_[RowsTree].at({sheet, place.row}), flagsOffset) & hiddenFlag) != 0) {
            book_.sheets[sheet].hiddenRows.insert(place.row);
        }
    }
}

void Release3Layout::readColumns(const Record& record) {
    Reader data = record.reader();
    StoredSheet& sheet = book_.sheets[data.u8()];
    const bool isSecondWindow = data.u8() != 0;
    data.skip(2);
    if (isSecondWindow) {
        return;
    }
    if (record.type == DefaultWidth) {
        sheet.defaultWidth = data.u8();
    } else if (record.type == HiddenColumns) {
        const ByteView columns = data.rest();
        sheet.hiddenColumns.insert(columns.begin(), columns.end());
    } else {
        while (data.remaining() >= 2) {
            const std::uint32_t column = data.u8();
            sheet.setWidths(column, column, data.u8());
        }
    }
}

void Release3Layout::readFormats(Reader data) {
    enum : std::uint8_t { OfRow, OfSheet, AsOtherRow };
    const std::size_t sheet = data.u8();
    const std::uint8_t kind = data.u8();
    const Place row{sheet, data.u16le(), 0};
    if (kind == OfRow) {
        rowFormats_[row] = data.rest();
    } else if (kind == OfSheet) {
        defaultFormats_[sheet] = data.u8();
    } else if (kind == AsOtherRow) {
        const std::size_t otherSheet = data.take(2)[0];
        if (const auto other = rowFormats_.find({otherSheet, data.u16le(), 0});
            other != rowFormats_.end()) {
            rowFormats_[row] = other->second;
        }
    }
}

void Release3Layout::applyColumnTree(std::uint32_t sheet) {
    const auto characters = [this](std::uint32_t width) {
        return std::min((width / (unitsPerCharacter_ / 2) + 1) / 2, 255U);
    };
    StoredSheet& stored = book_.sheets[sheet];
    stored.defaultWidth =
        characters(numberAt(trees_[DefaultsTree].at({sheet}), defaultWidthOffset));
    for (std::uint32_t column = 0; column < StoredWorkbook::usualColumnCount; ++column) {
        const ByteView data = trees_[ColumnsTree].at({sheet, column});
        const std::uint32_t flags = numberAt(data, flagsOffset);
        if ((flags & hasSizeFlag) != 0) {
            stored.setWidths(column, column, characters(numberAt(data, sizeOffset)));
        }
        if ((flags & hiddenFlag) != 0) {
            stored.hiddenColumns.insert(column);
        }
    }
}

} // namespace relic::worksheet
