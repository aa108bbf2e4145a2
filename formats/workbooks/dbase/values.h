// The values of fields that hold no text. These run for every cell, so none of them allocates.

#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace relic::dbase {

/// Returns a cell without the spaces and NULs at its end.
inline std::string_view withoutPadding(std::string_view cell) {
    // Most of a table is padding, so it is skipped a word at a time.
    constexpr std::uint64_t spaces = 0x2020'2020'2020'2020;
    std::uint64_t word = 0;
    while (cell.size() >= sizeof word) {
        std::memcpy(&word, cell.data() + cell.size() - sizeof word, sizeof word);
        if (const std::uint64_t ink = word & ~spaces; ink != 0) {
            const int blankBits = std::endian::native == std::endian::little
                                      ? std::countl_zero(ink)
                                      : std::countr_zero(ink);
            return {cell.data(), cell.size() - static_cast<std::size_t>(blankBits) / 8};
        }
        cell.remove_suffix(sizeof word);
    }
    while (cell.ends_with(' ') || cell.ends_with('\0')) {
        cell.remove_suffix(1);
    }
    return cell;
}

/// Returns a cell without the spaces and NULs at either end.
inline std::string_view trimmed(std::string_view cell) {
    while (cell.starts_with(' ') || cell.starts_with('\0')) {
        cell.remove_prefix(1);
    }
    return withoutPadding(cell);
}

/// Room for the text of one value. A view that is returned below may point into it.
using ValueBuffer = std::array<char, 32>;

/// The text of a value, which is empty for a blank one. A malformed value has none.
using ValueText = std::optional<std::string_view>;

// These three take a cell that has been trimmed.
ValueText numberIn(std::string_view cell);
ValueText dateIn(std::string_view cell, ValueBuffer& buffer);
ValueText logicalIn(std::string_view cell);

// These take a binary cell of the right length.
std::string_view integerIn(std::string_view cell, ValueBuffer& buffer);
std::string_view sortedIntegerIn(std::string_view cell, ValueBuffer& buffer);
std::string_view currencyIn(std::string_view cell, ValueBuffer& buffer);
ValueText doubleIn(std::string_view cell, ValueBuffer& buffer);
ValueText dateTimeIn(std::string_view cell, ValueBuffer& buffer);

} // namespace relic::dbase
