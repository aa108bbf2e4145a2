#pragma once

#include "formats/model/decimal.h"
#include "formats/model/formula.h"
#include "formats/model/table.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace relic {

enum class Alignment { Left, Centre, Right };

/// A date field is one piece of a displayed date or time.
struct DateField {
    enum class Kind { Year, Month, MonthName, Day, Hour, Minute, Second, HalfOfDay, Literal };

    Kind kind = Kind::Literal;
    /// A long field shows a year with its century, and other numbers with a leading zero.
    bool isLong = false;
    std::string text;

    bool operator==(const DateField&) const = default;
};

/// A number format says how a number is shown. It never changes the stored value.
struct NumberFormat {
    /// This many places are shown after the point. If it is unset, all stored places are shown.
    std::optional<int> decimals;
    bool thousands = false;
    bool dollar = false;
    bool trailingMinus = false;
    /// A negative number is shown in brackets, without a minus.
    bool brackets = false;
    bool percent = false;
    bool scientific = false;
    /// If there are date fields, the number is a serial date as calendar.h defines it.
    std::vector<DateField> date;

    bool operator==(const NumberFormat&) const = default;
};

/// A cell's value is UTF-8 text or a number. Empty text is a blank cell that exists only for its
/// attributes.
using CellValue = std::variant<std::string, Decimal>;

struct Cell {
    /// Rows and columns count from 0.
    std::uint32_t row = 0;
    std::uint32_t column = 0;
    CellValue value;
    Alignment alignment = Alignment::Left;
    NumberFormat format;
    bool isProtected = false;
    /// A computed cell's value is the stored result of a formula.
    bool isComputed = false;
    /// A repeated cell's text is repeated to fill the width of its column.
    bool isRepeated = false;
    /// The program did not show a hidden cell's value.
    bool isHidden = false;
    std::shared_ptr<const Formula> formula;

    bool isBlank() const;
};

/// A sheet is a sparse grid of cells.
struct Sheet {
    std::string name;
    /// The cells are sorted by row and then by column, with at most one for each position.
    std::vector<Cell> cells;
    /// The widths are in characters, and start at column A.
    std::vector<unsigned> columnWidths;
    /// The columns and rows that the program did not show.
    std::set<std::uint32_t> hiddenColumns;
    std::set<std::uint32_t> hiddenRows;

    /// In a protected sheet, the cells that are marked as protected cannot be changed.
    bool isProtected = false;
    bool protectsEmptyCells = false;

    /// Returns null if the position has no cell.
    const Cell* find(std::uint32_t row, std::uint32_t column) const;
    Cell* find(std::uint32_t row, std::uint32_t column) {
        return const_cast<Cell*>(std::as_const(*this).find(row, column));
    }
    void forCellsIn(const Reference& range, const std::function<void(const Cell&)>& visit) const;

    /// Puts `cells` in order, and keeps the first of any that share a position.
    void sortCells();

    /// Returns a column's width, which is at least 1, and 9 if the column has no width of its own.
    unsigned widthOf(std::uint32_t column) const;
};

struct NamedRange {
    /// The name is as its author typed it, and need not be one that another program accepts.
    std::string name;
    /// The range always has the name of its sheet.
    Reference range;
    /// This is empty unless the range runs on through several sheets.
    std::string lastSheet;
};

struct Workbook {
    /// No two sheets have the same name.
    std::vector<Sheet> sheets;
    std::vector<NamedRange> names;
    /// A database's workbook has this, and no sheets.
    std::optional<Table> table;
};

/// Returns a column's letters, such as "A" for 0 and "AA" for 26.
std::string columnName(std::uint32_t column);

/// Returns a cell's name, such as "A1" for row 0 and column 0.
std::string cellName(std::uint32_t row, std::uint32_t column);

} // namespace relic
