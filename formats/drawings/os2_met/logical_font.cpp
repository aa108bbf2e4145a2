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

bool mentions(const std::string& name, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&name](std::string_view word) { return name.find(word) != std::string::npos; });
}

/// Knows the usual faces of OS/2, Windows, PostScript printers and OpenOffice. The name is in lower
/// case, with a space at each end.
FontFamily familyOf(const std::string& name) {
    if (mentions(name, {"courier", "cumberland", "cousine", "monospace", "mono ", " vio ",
                        "typewriter", "letter gothic", "consol", "fixed", "terminal", "prestige",
                        "orator ", "printer", " ocr", "monaco", "menlo"})) {
        return FontFamily::Mono;
    }
    // Sans-serif faces too have styles called Roman or Book.
    if (mentions(name, {"sans", "gothic", "helv", "arial", "swiss", "univers", "futura", "frutiger",
                        "avant", "optima"})) {
        return FontFamily::Sans;
    }
    const bool isSerif = mentions(
        name, {"tms",     "times",       "roman",     "serif",    "thorndale", "timmons",
               "tinos",   "dutch",       "garamond",  "palatino", "palladio",  "book",
               "antiqua", "century",     "bodoni",    "georgia",  "cambria",   "constantia",
               "caslon",  "baskerville", "goudy",     "bembo",    "minion",    "charter",
               "utopia",  "rockwell",    "clarendon", "souvenir", "perpetua",  "chancery",
               "bright",  "new york",    "mincho",    "mingliu",  "simsun",    "batang"});
    return isSerif ? FontFamily::Serif : FontFamily::Sans;
}

} // namespace

void LogicalFont::setFace(std::string name) {
    const std::string lower = " " + lowerCase(name) + " ";
    symbols = symbolSetOf(name);
    font.family = symbols == SymbolSet::Symbol ? FontFamily::Serif : familyOf(lower);
    font.bold = font.bold || mentions(lower, {"bold", " black ", " heavy ", " demi "});
    font.italic = font.italic || mentions(lower, {"italic", "oblique"});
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
    isOutline = rest.size() > beforeUse && (rest[beforeUse] & outlineUse) != 0;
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
    isOutline = (data.u16le() & outlineUse) != 0;
    rasterHeight = isOutline ? 0 : height;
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
