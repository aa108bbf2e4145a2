#include "render/layout/pagination.h"

#include <algorithm>
#include <map>

namespace relic {
namespace {

/// A page break moves left, to avoid splitting a label, only if the page stays at least this full.
constexpr double minPageFill = 0.6;

std::vector<Band> columnBands(const SheetGrid& grid, double width) {
    const std::size_t count = grid.columnCount();
    std::vector<bool> used(count);
    std::vector<bool> leftEdgeCrossed(count + 1);
    for (const GridText& text : grid.texts()) {
        const auto [first, end] = grid.columnsOf(text);
        for (std::size_t column = first; column < end; ++column) {
            used[column] = true;
            leftEdgeCrossed[column] = leftEdgeCrossed[column] || column > first;
        }
    }
    const auto span = [&grid](std::size_t first, std::size_t end) {
        return grid.edge(end) - grid.edge(first);
    };
    std::vector<Band> bands;
    for (std::size_t next = 0; next < count;) {
        if (!used[next]) {
            ++next;
            continue;
        }
        // Empty columns on the left are kept as part of the layout, unless they would take up half
        // the page.
        const std::size_t first = bands.empty() && span(0, next + 1) <= width / 2 ? 0 : next;
        std::size_t end = next + 1;
        while (end < count && span(first, end + 1) <= width) {
            ++end;
        }
        std::size_t clean = end;
        while (clean > next && leftEdgeCrossed[clean]) {
            --clean;
        }
        if (clean > next && span(first, clean) >= minPageFill * width) {
            end = clean;
        }
        next = end;
        while (!used[end - 1]) {
            --end;
        }
        bands.push_back({first, end});
    }
    return bands;
}

std::vector<Band> rowBands(const SheetGrid& grid, std::size_t height) {
    std::vector<Band> bands;
    for (const GridText& text : grid.texts()) {
        if (bands.empty()) {
            bands.push_back({text.row < height / 2 ? 0 : text.row});
        } else if (text.row >= bands.back().first + height) {
            bands.push_back({text.row});
        }
        bands.back().end = text.row + std::size_t{1};
    }
    return bands;
}

/// Returns the index of the band that holds a row or column, which must be in one.
std::size_t bandOf(const std::vector<Band>& bands, std::size_t position) {
    const auto found = std::ranges::upper_bound(bands, position, {}, &Band::end);
    return static_cast<std::size_t>(found - bands.begin());
}

/// Cuts a text to the given edges. Only labels cross a column's edge, and their characters are one
/// unit wide, so the cut falls between characters.
GridText cut(GridText text, double left, double right) {
    if (text.end() > right) {
        text.characters.resize(static_cast<std::size_t>(right - text.start));
    }
    if (text.start < left) {
        text.characters.erase(0, static_cast<std::size_t>(left - text.start));
        text.start = left;
    }
    trim(text);
    return text;
}

} // namespace

std::vector<Tile> paginate(const SheetGrid& grid, double width, std::size_t height) {
    const std::vector<Band> across = columnBands(grid, width);
    const std::vector<Band> down = rowBands(grid, height);
    std::map<std::pair<std::size_t, std::size_t>, std::vector<GridText>> placed;
    for (const GridText& text : grid.texts()) {
        const auto [first, end] = grid.columnsOf(text);
        const std::size_t last = bandOf(across, end - 1);
        for (std::size_t band = bandOf(across, first); band <= last; ++band) {
            GridText part = cut(text, grid.edge(across[band].first), grid.edge(across[band].end));
            if (!part.characters.empty()) {
                placed[{band, bandOf(down, text.row)}].push_back(std::move(part));
            }
        }
    }
    std::vector<Tile> tiles;
    for (auto& [position, texts] : placed) {
        const Band rows{down[position.second].first, texts.back().row + std::size_t{1}};
        tiles.push_back({across[position.first], rows, std::move(texts)});
    }
    return tiles;
}

} // namespace relic
