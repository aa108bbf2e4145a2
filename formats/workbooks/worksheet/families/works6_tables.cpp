#include "formats/workbooks/worksheet/families/works6_tables.h"

#include <algorithm>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    SheetLinks = 0x0017,
    Name = 0x0018,
    DateSystem = 0x0022,
    SheetEntry = 0x0085,
    Style = 0x00E0,
    SharedTexts = 0x00FC,
    Pattern = 0x041E,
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

} // namespace

Works6Tables::Works6Tables(StoredWorkbook& book) : book_(book), patterns_(builtInPatterns()) {}

StoredCell Works6Tables::style(std::size_t index) const {
    return index < styles_.size() ? styles_[index] : StoredCell();
}

StoredValue Works6Tables::text(std::size_t index) const {
    return index < texts_.size() ? StoredValue::of(asBytes(texts_[index]))
                                 : StoredValue::missingText();
}

void Works6Tables::read(std::uint16_t type, ContinuedReader data) {
    if (type == Pattern) {
        const std::uint16_t id = data.u16le();
        constexpr std::size_t maxLength = 255;
        patterns_[id] = data.text(std::min<std::size_t>(data.u16le(), maxLength));
    } else if (type == Style) {
        readStyle(data);
    } else if (type == SheetEntry) {
        data.skip(6);
        book_.sheets[sheetCount_++].name = data.text(data.u8());
    } else if (type == SharedTexts) {
        data.skip(8);
        while (!data.atEnd()) {
            texts_.push_back(data.text(data.u16le()));
        }
    } else if (type == SheetLinks) {
        for (std::size_t count = data.u16le(); count > 0; --count) {
            data.skip(2);
            const std::size_t first = data.u16le();
            sheetLinks_.emplace_back(first, data.u16le());
        }
    } else if (type == Name) {
        readName(data);
    } else if (type == DateSystem && data.u16le() != 0) {
        book_.report.warn("its dates count from 1904, and are shown four years early");
    }
}

void Works6Tables::readStyle(ContinuedReader& data) {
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

void Works6Tables::readName(ContinuedReader& data) {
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

} // namespace relic::worksheet
