#include "formats/drawings/os2_met/logical_font.h"

#include "base/unicode.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace relic::os2_met {
namespace {

constexpr unsigned boldWeight = 7;
constexpr unsigned outlineUse = 0x04;
constexpr std::size_t faceSize = 32;

/// iconv knows these code pages by another name, or has a superset of them.
const std::map<unsigned, std::string> otherNames{
    {942, "CP932"},     {943, "CP932"},  {954, "EUC-JP"},     {964, "EUC-TW"},      {970, "EUC-KR"},
    {1200, "UTF-16LE"}, {1208, "UTF-8"}, {1275, "MACINTOSH"}, {1363, "CP949"},      {1381, "GBK"},
    {1383, "GBK"},      {1386, "GBK"},   {878, "KOI8-R"},     {923, "ISO-8859-15"},
};

} // namespace

void LogicalFont::setFace(std::string name) {
    const std::string lower = lowerCase(name);
    const auto mentions = [&lower](std::initializer_list<std::string_view> words) {
        return std::ranges::any_of(
            words, [&](std::string_view word) { return lower.find(word) != std::string::npos; });
    };
    if (mentions({"courier", "monospace", " mono", "vio", "typewriter", "letter gothic"})) {
        font.family = FontFamily::Mono;
    } else if (!mentions({"sans", "gothic"}) &&
               mentions({"tms", "times", "roman", "serif", "garamond", "palatino", "book",
                         "century", "bodoni", "georgia", "thorndale", "mincho"})) {
        font.family = FontFamily::Serif;
    }
    font.bold = font.bold || mentions({"bold"});
    font.italic = font.italic || mentions({"italic", "oblique"});
    face = std::move(name);
}

void LogicalFont::readDescriptor(Reader& data) {
    font.bold = font.bold || data.u8() >= boldWeight;
    data.skip(1);
    const double height = data.u16be();
    data.skip(2);
    const std::uint8_t style = data.u8();
    font.italic = font.italic || (style & 0x80) != 0;
    isUnderlined = (style & 0x40) != 0;
    isHollow = (style & 0x10) != 0;
    isStruckOut = (style & 0x08) != 0;
    constexpr std::size_t beforeUse = 10;
    const ByteView rest = data.rest();
    const bool isOutline = rest.size() > beforeUse && (rest[beforeUse] & outlineUse) != 0;
    rasterHeight = isOutline ? 0 : height;
}

void LogicalFont::readAttributes(Reader& data, unsigned documentCodePage) {
    data.skip(2);
    const std::uint16_t style = data.u16le();
    font.italic = (style & 0x01) != 0;
    isUnderlined = (style & 0x02) != 0;
    isHollow = (style & 0x08) != 0;
    isStruckOut = (style & 0x10) != 0;
    font.bold = (style & 0x20) != 0;
    data.skip(4);
    setFace(decodeName(data.take(faceSize), documentCodePage));
    data.skip(2);
    codePage = data.u16le();
    const double height = std::max(data.i32le(), 0);
    data.skip(6);
    rasterHeight = (data.u16le() & outlineUse) != 0 ? 0 : height;
}

std::optional<std::string> charsetOf(unsigned codePage) {
    const auto other = otherNames.find(codePage);
    std::string name = other != otherNames.end() ? other->second : fmt::format("CP{:03}", codePage);
    return isKnownCharset(name) ? std::optional(std::move(name)) : std::nullopt;
}

std::string decodeName(ByteView bytes, unsigned codePage) {
    std::string_view name = asText(bytes).substr(0, asText(bytes).find('\0'));
    name = name.substr(0, name.find_last_not_of(' ') + 1);
    // Nearly all names are ASCII, and opening a converter takes longer than decoding a small file.
    const bool isAscii = std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; });
    return isAscii ? std::string(name)
                   : toUtf8(decodeText(asBytes(name), charsetOf(codePage).value_or("CP850")));
}

} // namespace relic::os2_met
