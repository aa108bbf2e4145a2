#pragma once

#include "formats/model/workbook.h"

namespace relic {

/// Holds a cell's visible text, placed on the sheet's grid of characters.
struct GridText {
    /// Hidden rows do not count. SheetGrid::rowAt gives the row that the cell has in its sheet.
    std::uint32_t row = 0;
    /// The start is measured in characters from the left edge of column A.
    double start = 0;
    /// The characters have no blank at either end.
    std::u32string characters;

    double end() const { return start + static_cast<double>(characters.size()); }
};

/// Lays out a sheet as a text screen would show it, if the screen were large enough. What the
/// program hid is left out, and a column that is too narrow for one of its numbers is widened.
class SheetGrid {
public:
    /// A column wider than this is shown at this width, so that any column fits on a page.
    static constexpr unsigned widestColumn = 80;

    explicit SheetGrid(const Sheet& sheet);

    /// Returns the texts, sorted by row and then by position.
    const std::vector<GridText>& texts() const { return texts_; }

    /// Returns the number of columns that is needed to hold every text.
    std::size_t columnCount() const { return edges_.size() - 1; }

    /// Returns the left edge of a column, or for `columnCount()` the right edge of the last column.
    double edge(std::size_t column) const { return edges_[column]; }

    /// Returns the sheet's row that is shown at this position from the top.
    std::uint32_t rowAt(std::size_t position) const;

    /// Returns the first column that a text touches, and one past the last.
    std::pair<std::size_t, std::size_t> columnsOf(const GridText& text) const;

private:
    void addColumn(const Sheet& sheet, unsigned leastWidth = 0);
    std::uint32_t positionOf(std::uint32_t row) const;

    std::vector<double> edges_{0};
    /// The hidden rows, in order.
    std::vector<std::uint32_t> hiddenRows_;
    std::vector<GridText> texts_;
};

/// Drops the blanks at both ends of a text, keeping the rest where it is.
void trim(GridText& text);

} // namespace relic
