#include "formats/rasters/pc/text_screen.h"

#include "base/unicode.h"
#include "formats/rasters/pc/display.h"
#include "formats/rasters/pc/fonts.h"
#include "formats/text/charset.h"
#include "formats/texts/plain/code_pages.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::pc {
namespace {

using Row = std::span<const ScreenCell>;

constexpr unsigned glyphWidth = 8;
constexpr unsigned scanLines = 400;

struct Look {
    std::uint8_t foreground = 0;
    std::uint8_t background = 0;
    bool isUnderlined = false;
};

Look monoLookOf(std::uint8_t attribute) {
    constexpr std::uint8_t black = 0;
    constexpr std::uint8_t grey = 7;
    constexpr std::uint8_t white = 15;
    constexpr std::uint8_t colorBits = 0x77;
    constexpr std::uint8_t invisible = 0x00;
    constexpr std::uint8_t reverse = 0x70;
    constexpr std::uint8_t underline = 0x01;
    constexpr std::uint8_t bright = 0x08;
    switch (attribute & colorBits) {
    case invisible:
        return {black, black};
    case reverse:
        return {black, grey};
    default:
        return {(attribute & bright) != 0 ? white : grey, black, (attribute & 7) == underline};
    }
}

Look lookOf(std::uint8_t attribute, const TextScreen& screen) {
    if (screen.isMono) {
        return monoLookOf(attribute);
    }
    return {static_cast<std::uint8_t>(attribute & 15),
            static_cast<std::uint8_t>(attribute >> 4 & (screen.hasIceColors ? 15 : 7))};
}

/// A code page has many names, such as cp850, IBM850 and 850, which share their digits.
std::string digitsOf(std::string_view charset) {
    std::string digits(charset);
    std::erase_if(digits, [](char code) { return code < '0' || code > '9'; });
    return digits;
}

const Font& chooseFont(const TextScreen& screen, Report& report) {
    const std::string charset = screen.charset.empty() ? "cp437" : screen.charset;
    const auto found = std::ranges::find_if(fonts(), [&](const Font& font) {
        return font.name == screen.font && digitsOf(font.charset) == digitsOf(charset);
    });
    if (found != fonts().end()) {
        return *found;
    }
    report.warn(
        fmt::format("there are no glyphs of {} for {}, so the picture has the VGA's for cp437",
                    printable(screen.font), printable(charset)));
    return fonts().front();
}

/// On a screen every code is a picture, even those that end a line elsewhere.
ByteTable charactersOf(const std::string& charset) {
    ByteTable table = byteTableOf(plain_text::cp437().upperHalf);
    table[0] = U' ';
    table['\t'] = U'○';
    table['\n'] = U'◙';
    table['\r'] = U'♪';
    if (const std::optional<ByteTable> page =
            charset.empty() ? std::nullopt : byteTableOf(charset)) {
        for (std::size_t code = 0x80; code < table.size(); ++code) {
            table[code] = (*page)[code] < U'\u00A0' ? replacementCharacter : (*page)[code];
        }
    }
    return table;
}

void drawRow(Row row, const TextScreen& screen, const Font& font, Raster& raster) {
    // The VGA repeats the eighth column of these, so that lines and blocks join.
    constexpr std::uint8_t firstJoining = 0xC0;
    constexpr std::uint8_t lastJoining = 0xDF;
    for (std::size_t y = 0; y < font.height(); ++y) {
        std::uint8_t* out = raster.addRow().data();
        for (const auto [code, attribute] : row) {
            const Look look = lookOf(attribute, screen);
            const bool isUnderline = look.isUnderlined && y + 1 == font.height();
            const unsigned bits = isUnderline ? 0xFF : font.glyph(code)[y];
            for (unsigned x = 0; x < glyphWidth; ++x) {
                *out++ = (bits << x & 0x80) != 0 ? look.foreground : look.background;
            }
            if (screen.hasNinthColumn) {
                const bool joins = code >= firstJoining && code <= lastJoining && (bits & 1) != 0;
                *out++ = joins ? look.foreground : look.background;
            }
        }
    }
}

void writeRow(Row row, const ByteTable& table, FixedText& text) {
    while (!row.empty() &&
           (table[row.back().code] == U' ' || table[row.back().code] == U'\u00A0')) {
        row = row.first(row.size() - 1);
    }
    for (const ScreenCell cell : row) {
        text.characters.push_back({table[cell.code]});
    }
    text.characters.push_back({U'\n'});
}

} // namespace

void show(const TextScreen& screen, Document& document) {
    const Font& font = chooseFont(screen, document.report);
    const ByteTable table = charactersOf(screen.charset);
    const unsigned cellWidth = glyphWidth + (screen.hasNinthColumn ? 1 : 0);
    const std::size_t rows = (screen.cells.size() + screen.columns - 1) / screen.columns;

    auto& raster = document.content.emplace<Raster>();
    raster.width = static_cast<std::uint32_t>(screen.columns * cellWidth);
    raster.layout = PixelLayout::Palette;
    raster.palette.assign(colors.begin(), colors.end());
    raster.pixels.reserve(rows * font.height() * raster.width);
    setScreenSize(raster, (screen.isDoubleWidth ? 40 : 80) * cellWidth, scanLines);
    for (Row rest = screen.cells; !rest.empty();) {
        const Row row = rest.first(std::min(rest.size(), screen.columns));
        drawRow(row, screen, font, raster);
        writeRow(row, table, document.screenText);
        rest = rest.subspan(row.size());
    }
}

} // namespace relic::pc
