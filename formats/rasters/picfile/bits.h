#pragma once

#include "formats/model/raster.h"

#include <algorithm>
#include <array>

namespace relic::picfile {

/// This table maps each byte to the byte with its bits reversed.
inline constexpr std::array<std::uint8_t, 256> reversedBits = [] {
    std::array<std::uint8_t, 256> table{};
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        table[byte] = static_cast<std::uint8_t>(table[byte >> 1] >> 1 | byte << 7);
    }
    return table;
}();

inline std::span<std::uint8_t> addWhiteRow(Raster& raster) {
    const std::span<std::uint8_t> row = raster.addRow();
    std::ranges::fill(row, 0xFF);
    return row;
}

/// Paints the pixels of a one-bit row black, from `start` up to but not including `end`.
inline void paintBlack(std::span<std::uint8_t> row, std::size_t start, std::size_t end) {
    if (start >= end) {
        return;
    }
    const std::size_t first = start / 8;
    const std::size_t last = (end - 1) / 8;
    const auto before = static_cast<std::uint8_t>(0xFF00 >> start % 8);
    const auto after = static_cast<std::uint8_t>(0x7F >> (end - 1) % 8);
    if (first == last) {
        row[first] &= before | after;
        return;
    }
    row[first] &= before;
    std::fill(&row[first + 1], &row[last], 0);
    row[last] &= after;
}

} // namespace relic::picfile
