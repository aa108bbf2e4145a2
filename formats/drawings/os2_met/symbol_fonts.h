// Fonts that have signs or pictures in the places of letters. Neither iconv nor ICU has their
// tables.

#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace relic::os2_met {

enum class SymbolSet {
    /// The font has the characters of its code page.
    None,
    /// Adobe's Symbol has Greek letters and mathematical signs.
    Symbol,
    ZapfDingbats,
    /// The font is one such as Wingdings, whose pictures the installed fonts mostly lack.
    Other,
};

SymbolSet symbolSetOf(const std::string& face);

/// Returns the Unicode character for a code, if there is a known one.
std::optional<char32_t> symbolAt(SymbolSet set, std::uint8_t code);

} // namespace relic::os2_met
