#include "render/layout/sheet_grid.h"

#include "base/unicode.h"
#include "formats/model/number_format.h"

#include <algorithm>
#include <cmath>

namespace relic {
namespace {

/// A number that is too long for its column is condensed to no less than this share of its width,
/// and after that it is given in a shorter form. It is never cut off or replaced by asterisks.
constexpr double minPitch = 0.6;

/// This gap, in characters, separates a number from the content of the next column.
constexpr double numberInset = 0.3;

/// Rounds an unformatted number to fewer places until it fits, but keeps three significant digits.
std::string roundedToFit(const Decimal& number, double room) {
    std::string text = number.plain();
    for (int places = 20; places >= 0 && static_cast<double>(text.size()) > room; --places) {
        if (number.rounded(places).magnitude().shifted(places).plain().size() >= 3) {
            text = number.rounded(places).plain();
        }
    }
    return text;
}

std::string fittingNumber(const Decimal& number, const NumberFormat& format, double room) {
    const auto fits = [room](const std::string& text) {
        return static_cast<double>(text.size()) * minPitch <= room;
    };
    std::string text =
        format == NumberFormat() ? roundedToFit(number, room) : formatNumber(number, format);
    if (fits(text) || !format.date.empty()) {
        return text;
    }
    std::string bare = (format.decimals ? number.rounded(*format.decimals) : number).plain();
    if (fits(bare)) {
        return bare;
    }
    constexpr int minDigits = 3;
    int digits = 14;
    while (digits > minDigits && !fits(number.scientific(digits))) {
        --digits;
    }
    return std::min(bare, number.scientific(digits),
                    [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
}

GridText placeNumber(const Cell& cell, double left, double width) {
    const double room = width - numberInset;
    GridText text{.row = cell.row};
    text.characters = fromUtf8(fittingNumber(std::get<Decimal>(cell.value), cell.format, room));
    const auto length = static_cast<double>(text.characters.size());
    text.pitch = std::min(1.0, room / length);
    const double spare = std::max(0.0, room - length * text.pitch);
    const double centred = cell.alignment == Alignment::Centre ? spare / 2 : spare;
    text.start = left + (cell.alignment == Alignment::Left ? 0 : centred);
    return text;
}

/// Places a label. One that is longer than its column starts at the left, whatever its alignment,
/// and overflows into the next columns as far as `stop`.
GridText placeLabel(const Cell& cell, double left, double width, std::optional<double> stop) {
    GridText text{.row = cell.row, .start = left};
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
    text.start += text.pitch * static_cast<double>(leading);
}

SheetGrid::SheetGrid(const Sheet& sheet) {
    std::vector<const Cell*> filled;
    for (const Cell& cell : sheet.cells) {
        if (!cell.isBlank()) {
            filled.push_back(&cell);
            while (columnCount() <= cell.column) {
                addColumn(sheet);
            }
        }
    }
    for (std::size_t index = 0; index < filled.size(); ++index) {
        const Cell& cell = *filled[index];
        const double left = edge(cell.column);
        const double width = edge(cell.column + 1) - left;
        std::optional<double> stop;
        if (index + 1 < filled.size() && filled[index + 1]->row == cell.row) {
            stop = edge(filled[index + 1]->column);
        }
        GridText text = std::holds_alternative<Decimal>(cell.value)
                            ? placeNumber(cell, left, width)
                            : placeLabel(cell, left, width, stop);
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

void SheetGrid::addColumn(const Sheet& sheet) {
    const unsigned width = sheet.widthOf(static_cast<std::uint32_t>(columnCount()));
    edges_.push_back(edges_.back() + std::min(width, widestColumn));
}

} // namespace relic
