#pragma once

#include "formats/model/drawing.h"
#include "render/layout/text/fixed_lines.h"

namespace relic {

// These lengths are in ems. The box-drawing glyphs are a little larger than such a cell, so that
// they overlap their neighbours and no seam shows.
inline constexpr double cellWidth = 1229.0 / 2048;
inline constexpr double cellHeight = 2384.0 / 2048;

/// Sets lines of fixed pitch on a page, one below the other. `corner` is the first cell's top left.
void setLines(std::span<const FixedLine> lines, Point corner, double em, Drawing& page);

} // namespace relic
