// Divides fixed-pitch text into lines and pages, which needs no fonts.

#pragma once

#include "formats/model/fixed_text.h"

#include <span>

namespace relic {

/// A line that is wider than this is wrapped, as no size would keep it readable.
inline constexpr std::size_t widestLine = 255;
inline constexpr std::size_t usualColumns = 80;

/// Returns the column that follows a character which starts at `column`. An accent takes no column,
/// and an ideograph takes two.
std::size_t columnAfter(char32_t code, std::size_t column);

struct FixedLine {
    /// The characters are without the line's end, and without the blanks before that.
    std::span<const FixedCharacter> characters;
    std::size_t columns = 0;
};

/// Takes the first line from `rest`. It ends at a line feed, or is wrapped to `width` columns.
FixedLine takeLine(std::span<const FixedCharacter>& rest, std::size_t width);

using FixedPage = std::vector<FixedLine>;

/// Returns the pages that are not blank, up to one more than mostTextPages.
std::vector<FixedPage> paginate(const FixedText& text);

} // namespace relic
