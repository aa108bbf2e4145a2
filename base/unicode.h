#pragma once

#include <string>
#include <string_view>

namespace relic {

/// Stands for a character that has no meaning or no match in Unicode.
inline constexpr char32_t replacementCharacter = 0xFFFD;

std::string toUtf8(std::u32string_view text);

/// Each byte that is not part of valid UTF-8 becomes the replacement character.
std::u32string fromUtf8(std::string_view text);

/// The character for a 7-bit code. Controls other than tab, CR and LF become their Unicode
/// pictures, so that a file's text cannot drive a terminal or break an XML document.
char32_t fromAscii(unsigned char code);

/// Valid UTF-8, with controls as fromAscii gives them.
std::string harmless(std::string_view text);

/// With its ASCII letters in lower case.
std::string lowerCase(std::string_view text);

/// Text fit for one line of a log or a terminal: controls and invalid bytes become `\xNN`.
std::string printable(std::string_view text);

} // namespace relic
