#pragma once

#include "formats/model/workbook.h"

namespace relic {

/// Holds a cell's visible text, placed on the sheet's grid of characters.
struct GridText {
    std::uint32_t row = 0;
    /// The start is measured in characters from the left edge of column A.
    double start = 0;
    /// The characters have no blank at either end.
    std::u32string characters;
    /// The pitch is the width of one character. It is below 1 for a number condensed to fit its
    /// column.
    double pitch = 1;

    double end() const { return start + pitch * static_cast<double>(characters.size()); }
};

/// Lays out a sheet as a text screen would show it, if the screen were large enough.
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

    /// Returns the first column that a text touches, and one past the last.
    std::pair<std::size_t, std::size_t> columnsOf(const GridText& text) const;

private:
    void addColumn(const Sheet& sheet);

    std::vector<double> edges_{0};
    std::vector<GridText> texts_;
};

/// Drops the blanks at both ends of a text, keeping the rest where it is.
void trim(GridText& text);

} // namespace relic
