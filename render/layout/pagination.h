#pragma once

#include "render/layout/sheet_grid.h"

namespace relic {

/// A band is the rows or columns from `first` up to but not including `end`.
struct Band {
    std::size_t first = 0;
    std::size_t end = 0;
};

/// A tile is the part of a sheet that goes on one page.
struct Tile {
    Band columns;
    Band rows;
    /// The texts are cut off at the tile's edges.
    std::vector<GridText> texts;
};

/// Divides a sheet into pages of at most `width` characters and `height` rows, down first and then
/// across. Empty regions get no page.
std::vector<Tile> paginate(const SheetGrid& grid, double width, std::size_t height);

} // namespace relic
