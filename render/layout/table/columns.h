// Chooses the widths of a table's columns, and which of them share a page.

#pragma once

#include "formats/model/table.h"

namespace relic {

/// The blank characters between two columns.
inline constexpr std::size_t tableColumnGap = 2;

struct TableColumn {
    std::size_t field = 0;
    /// The width is in characters. A longer value is wrapped.
    std::size_t width = 1;
    bool isNumeric = false;
};

struct TableColumns {
    /// Whether the paper lies on its side.
    bool isTurned = false;
    /// The columns of each page, from left to right.
    std::vector<std::vector<TableColumn>> bands;
};

/// A value's characters as a page shows them, with spaces for tabs and carriage returns.
std::u32string shownCharacters(std::string_view text);

/// Fits the columns to the first `records` records. The widths are the characters that fit across
/// upright and turned paper, with a gap before each column.
TableColumns planColumns(const Table& table, std::size_t records, std::size_t uprightWidth,
                         std::size_t turnedWidth);

} // namespace relic
