#include "formats/model/workbook.h"

#include <algorithm>

namespace relic {
namespace {

std::pair<std::uint32_t, std::uint32_t> positionOf(const Cell& cell) {
    return {cell.row, cell.column};
}

} // namespace

bool Cell::isBlank() const {
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr && text->empty();
}

const Cell* Sheet::find(std::uint32_t row, std::uint32_t column) const {
    const auto found = std::ranges::lower_bound(cells, std::pair(row, column), {}, positionOf);
    return found != cells.end() && positionOf(*found) == std::pair(row, column) ? &*found : nullptr;
}

void Sheet::forCellsIn(const Reference& range,
                       const std::function<void(const Cell&)>& visit) const {
    const CellAddress& first = range.first;
    const CellAddress last = range.last.value_or(first);
    auto cell = std::ranges::lower_bound(cells, std::pair(first.row, first.column), {}, positionOf);
    for (; cell != cells.end() && cell->row <= last.row; ++cell) {
        if (cell->column >= first.column && cell->column <= last.column) {
            visit(*cell);
        }
    }
}

void Sheet::sortCells() {
    std::ranges::stable_sort(cells, {}, positionOf);
    cells.erase(std::ranges::unique(cells, {}, positionOf).begin(), cells.end());
}

unsigned Sheet::widthOf(std::uint32_t column) const {
    constexpr unsigned defaultWidth = 9;
    const bool hasOwn = column < columnWidths.size() && columnWidths[column] > 0;
    return hasOwn ? columnWidths[column] : defaultWidth;
}

std::string columnName(std::uint32_t column) {
    constexpr std::uint32_t letters = 26;
    const std::string before = column < letters ? "" : columnName(column / letters - 1);
    return before + static_cast<char>('A' + column % letters);
}

std::string cellName(std::uint32_t row, std::uint32_t column) {
    return columnName(column) + std::to_string(std::uint64_t{row} + 1);
}

} // namespace relic
