#include "formats/drawings/os2_met/symbol_fonts.h"

#include "base/unicode.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace relic::os2_met {
namespace {

constexpr std::uint8_t lowerStart = 0x20;
constexpr std::uint8_t upperStart = 0xA0;

// These rows have 16 codes each, from 20 to 7E and from A0 to FE. Code F0 is unused.
constexpr std::u32string_view lowerSymbols = U" !∀#∃%&∋()∗+,−./"
                                             U"0123456789:;<=>?"
                                             U"≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟ"
                                             U"ΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
                                             U"‾αβχδεφγηιϕκλμνο"
                                             U"πθρστυϖωξψζ{|}∼";
constexpr std::u32string_view upperSymbols = U"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓"
                                             U"°±″≥×∝∂•÷≠≡≈…│─↵"
                                             U"ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉"
                                             U"∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓"
                                             U"◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪"
                                             U"�⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
static_assert(lowerSymbols.size() == 95 && upperSymbols.size() == 95);

/// Unicode's Dingbats block follows Zapf's order, but leaves out what other blocks had already.
constexpr char32_t dingbatsBlock = 0x2700;
constexpr std::array<std::pair<std::uint8_t, std::u32string_view>, 9> dingbatsElsewhere{{
    {0x25, U"☎"},
    {0x2A, U"☛☞"},
    {0x48, U"★"},
    {0x6C, U"●"},
    {0x6E, U"■"},
    {0x73, U"▲▼◆"},
    {0x77, U"◗"},
    {0xA8, U"♣♦♥♠①②③④⑤⑥⑦⑧⑨⑩"},
    {0xD5, U"→↔↕"},
}};

/// Gives the character for `code` in a run whose first has the code `start`.
std::optional<char32_t> find(std::u32string_view run, std::uint8_t start, std::uint8_t code) {
    const auto index = static_cast<std::size_t>(code - start);
    const bool isKnown = code >= start && index < run.size() && run[index] != replacementCharacter;
    return isKnown ? std::optional(run[index]) : std::nullopt;
}

std::optional<char32_t> adobeSymbolAt(std::uint8_t code) {
    return code < upperStart ? find(lowerSymbols, lowerStart, code)
                             : find(upperSymbols, upperStart, code);
}

std::optional<char32_t> dingbatAt(std::uint8_t code) {
    for (const auto& [start, run] : dingbatsElsewhere) {
        if (const std::optional<char32_t> found = find(run, start, code)) {
            return found;
        }
    }
    // The font uses the same codes as Symbol, except for the first of the upper half.
    if (code == upperStart || !adobeSymbolAt(code)) {
        return std::nullopt;
    }
    constexpr unsigned lowerCount = 0x60;
    return dingbatsBlock + (code < upperStart ? code - lowerStart : code - upperStart + lowerCount);
}

} // namespace

SymbolSet symbolSetOf(const std::string& face) {
    std::string name = lowerCase(face);
    std::erase_if(name, [](char letter) { return letter == ' ' || letter == '-'; });
    const auto mentions = [&name](std::initializer_list<std::string_view> words) {
        return std::ranges::any_of(
            words, [&name](std::string_view word) { return name.find(word) != std::string::npos; });
    };
    // Faces such as OpenSymbol and Segoe UI Symbol have their signs at the Unicode code points.
    if (name.starts_with("symbol") || name.starts_with("standardsym")) {
        return name.starts_with("symbola") ? SymbolSet::None : SymbolSet::Symbol;
    }
    if (name == "dingbats" || mentions({"zapfdingbats", "monotypesorts"})) {
        return SymbolSet::ZapfDingbats;
    }
    const bool isOther =
        mentions({"dings", "dingbat", "marlett", "starbats", "starmath", "mtextra", "msoutlook",
                  "bookshelfsymbol", "referencespecialty", "mathematicalpi"});
    return isOther ? SymbolSet::Other : SymbolSet::None;
}

std::optional<char32_t> symbolAt(SymbolSet set, std::uint8_t code) {
    if (code == ' ') {
        return U' ';
    }
    if (set == SymbolSet::Symbol) {
        return adobeSymbolAt(code);
    }
    return set == SymbolSet::ZapfDingbats ? dingbatAt(code) : std::nullopt;
}

} // namespace relic::os2_met
