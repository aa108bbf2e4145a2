#include "render/layout/sheet_grid.h"

#include "base/unicode.h"
#include "formats/model/number_format.h"

#include <algorithm>
#include <cmath>

namespace relic {
namespace {

/// A number leaves at least this many characters of its column blank, half of them on each side.
constexpr unsigned numberGap = 1;

// A column is widened for a number of up to this many characters, and a longer one is given an
// exponent. A number is never squeezed, cut off or replaced by asterisks.
constexpr std::size_t longestFormatted = 30;
constexpr std::size_t longestUnformatted = 12;

/// Rounds an unformatted number to fewer places until it fits, but keeps three significant digits.
std::string roundedToFit(const Decimal& number, std::size_t room) {
    std::string text = number.plain();
    for (int places = 20; places >= 0 && text.size() > room; --places) {
        if (number.rounded(places).magnitude().shifted(places).plain().size() >= 3) {
            text = number.rounded(places).plain();
        }
    }
    return text;
}

/// The text of a number in a column of this width. It may need a wider column.
std::string numberText(const Cell& cell, unsigned width) {
    const auto& number = std::get<Decimal>(cell.value);
    const std::size_t room = width - numberGap;
    const bool isFormatted = cell.format != NumberFormat();
    std::string text = isFormatted ? formatNumber(number, cell.format) : roundedToFit(number, room);
    if (text.size() <= std::max(room, isFormatted ? longestFormatted : longestUnformatted)) {
        return text;
    }
    constexpr int minDigits = 3;
    int digits = 14;
    while (digits > minDigits && number.scientific(digits).size() > room) {
        --digits;
    }
    return number.scientific(digits);
}

GridText placeNumber(const Cell& cell, double left, double width) {
    GridText text{.start = left + numberGap / 2.0};
    text.characters = fromUtf8(numberText(cell, static_cast<unsigned>(width)));
    const double spare = width - numberGap - static_cast<double>(text.characters.size());
    if (cell.alignment != Alignment::Left) {
        text.start += cell.alignment == Alignment::Right ? spare : spare / 2;
    }
    return text;
}

/// Places a label. One that is longer than its column starts at the left, whatever its alignment,
/// and overflows into the next columns as far as `stop`.
GridText placeLabel(const Cell& cell, double left, double width, std::optional<double> stop) {
    GridText text{.start = left};
    text.characters = fromUtf8(std::get<std::string>(cell.value));
    if (cell.isRepeated) {
        const std::u32string once = text.characters;
        while (static_cast<double>(text.characters.size()) < width) {
            text.characters += once;
        }
        text.characters.resize(static_cast<std::size_t>(width));
    }
    const double spare = std::max(0.0, width - static_cast<double>(text.characters.size()));
    if (cell.alignment != Alignment::Left) {
        text.start += cell.alignment == Alignment::Right ? spare : std::floor(spare / 2);
    }
    if (stop && text.end() > *stop) {
        text.characters.resize(static_cast<std::size_t>(*stop - text.start));
    }
    return text;
}

} // namespace

void trim(GridText& text) {
    constexpr std::u32string_view blanks = U" \t\r\n";
    text.characters.erase(text.characters.find_last_not_of(blanks) + 1);
    const std::size_t leading =
        std::min(text.characters.find_first_not_of(blanks), text.characters.size());
    text.characters.erase(0, leading);
    text.start += static_cast<double>(leading);
}

SheetGrid::SheetGrid(const Sheet& sheet)
    : hiddenRows_(sheet.hiddenRows.begin(), sheet.hiddenRows.end()) {
    std::vector<const Cell*> filled;
    std::vector<unsigned> needed;
    for (const Cell& cell : sheet.cells) {
        if (cell.isBlank() || sheet.hiddenColumns.contains(cell.column) ||
            sheet.hiddenRows.contains(cell.row)) {
            continue;
        }
        filled.push_back(&cell);
        needed.resize(std::max<std::size_t>(needed.size(), cell.column + 1));
        if (!cell.isHidden && std::holds_alternative<Decimal>(cell.value)) {
            const std::size_t length =
                numberText(cell, std::min(sheet.widthOf(cell.column), widestColumn)).size();
            needed[cell.column] =
                std::max(needed[cell.column], static_cast<unsigned>(length) + numberGap);
        }
    }
    for (const unsigned width : needed) {
        addColumn(sheet, width);
    }
    for (std::size_t index = 0; index < filled.size(); ++index) {
        const Cell& cell = *filled[index];
        // A hidden cell still stops the label on its left.
        if (cell.isHidden) {
            continue;
        }
        const double left = edge(cell.column);
        const double width = edge(cell.column + 1) - left;
        std::optional<double> stop;
        if (index + 1 < filled.size() && filled[index + 1]->row == cell.row) {
            stop = edge(filled[index + 1]->column);
        }
        GridText text = std::holds_alternative<Decimal>(cell.value)
                            ? placeNumber(cell, left, width)
                            : placeLabel(cell, left, width, stop);
        text.row = positionOf(cell.row);
        trim(text);
        if (text.characters.empty()) {
            continue;
        }
        while (edges_.back() < text.end()) {
            addColumn(sheet);
        }
        texts_.push_back(std::move(text));
    }
}

std::pair<std::size_t, std::size_t> SheetGrid::columnsOf(const GridText& text) const {
    const auto first = std::ranges::upper_bound(edges_, text.start) - 1;
    const auto end = std::ranges::lower_bound(edges_, text.end());
    return {first - edges_.begin(), end - edges_.begin()};
}

std::uint32_t SheetGrid::rowAt(std::size_t position) const {
    // A hidden row lies above the position if no more rows than that are shown above it.
    const auto isAbove = [&](const std::uint32_t& row) {
        return row - static_cast<std::size_t>(&row - hiddenRows_.data()) <= position;
    };
    const auto above = std::ranges::partition_point(hiddenRows_, isAbove) - hiddenRows_.begin();
    return static_cast<std::uint32_t>(position + static_cast<std::size_t>(above));
}

std::uint32_t SheetGrid::positionOf(std::uint32_t row) const {
    return row - static_cast<std::uint32_t>(std::ranges::lower_bound(hiddenRows_, row) -
                                            hiddenRows_.begin());
}

void SheetGrid::addColumn(const Sheet& sheet, unsigned leastWidth) {
    const auto column = static_cast<std::uint32_t>(columnCount());
    const unsigned width = std::min(std::max(sheet.widthOf(column), leastWidth), widestColumn);
    edges_.push_back(edges_.back() + (sheet.hiddenColumns.contains(column) ? 0 : width));
}

} // namespace relic
