#include "formats/drawings/os2_met/colors.h"

#include "formats/report.h"

#include <array>

namespace relic::os2_met {
namespace {

using Kind = ColorRef::Kind;

constexpr std::array<std::uint32_t, 16> standardColors{
    0xFFFFFF, 0x0000FF, 0xFF0000, 0xFF00FF, 0x00FF00, 0x00FFFF, 0xFFFF00, 0x000000,
    0x808080, 0x000080, 0x800000, 0x800080, 0x008000, 0x008080, 0x808000, 0xCCCCCC,
};

constexpr ColorRef black{Kind::Rgb, 0x000000};
constexpr ColorRef white{Kind::Rgb, 0xFFFFFF};

enum ColorFlag : std::uint8_t { DefaultColor = 0x80, SpecialColor = 0x40 };
enum Special : std::uint32_t { Black = 1, White = 2, AllBitsSet = 4, AllBitsClear = 5 };
enum ElementType : std::uint8_t { List = 1, Generator = 2 };

std::optional<ColorRef> specialColor(std::uint32_t value) {
    if (value == Black || value == AllBitsClear) {
        return black;
    }
    return value == White || value == AllBitsSet ? std::optional(white) : std::nullopt;
}

} // namespace

std::optional<ColorRef> indexedColor(Reader& reader) {
    const std::uint8_t flags = reader.u8();
    if ((flags & DefaultColor) != 0) {
        return std::nullopt;
    }
    const std::uint32_t value = reader.littleEndian(3);
    return (flags & SpecialColor) != 0 ? specialColor(value) : ColorRef{Kind::Index, value};
}

std::optional<ColorRef> extendedColor(std::uint16_t value) {
    switch (value) {
    case 0x0000:
    case 0xFF00:
        return std::nullopt;
    case 0x0007:
    case 0xFF09:
        return white;
    case 0x0008:
    case 0xFF0A:
        return black;
    case 0xFF08:
        return backgroundEntry;
    default:
        if (value > 0xFF00 && value < 0xFF08) {
            return ColorRef{Kind::Entry, value - 0xFF00U};
        }
        return ColorRef{value < standardColors.size() ? Kind::Entry : Kind::Index, value};
    }
}

std::optional<ColorRef> gpiColor(std::int32_t value) {
    const auto bits = static_cast<std::uint32_t>(value);
    return value < 0 ? specialColor(0 - bits) : ColorRef{Kind::Index, bits};
}

void ColorTable::read(Reader& body) {
    body.skip(3);
    while (!body.atEnd()) {
        const std::size_t start = body.offset();
        Reader element = body.part(std::max<std::size_t>(body.u8(), 1) - 1);
        const std::uint8_t type = element.u8();
        isRgb_ = type == Generator;
        if (isRgb_) {
            continue;
        }
        element.skip(2);
        std::uint32_t index = element.bigEndian(3);
        element.skip(3);
        const std::size_t entrySize = element.u8();
        if (type != List || entrySize < 3) {
            throw FormatError("a colour table has an element of an unknown form", start);
        }
        while (!element.atEnd()) {
            element.skip(entrySize - 3);
            set(index++, Color::rgb(element.bigEndian(3)));
        }
    }
}

std::optional<Color> ColorTable::find(ColorRef color) const {
    if (color.kind == Kind::Rgb || (color.kind == Kind::Index && isRgb_)) {
        return Color::rgb(color.value);
    }
    if (const auto entry = entries_.find(color.value); entry != entries_.end()) {
        return entry->second;
    }
    if (color.value < standardColors.size()) {
        return Color::rgb(standardColors[color.value]);
    }
    return std::nullopt;
}

} // namespace relic::os2_met
