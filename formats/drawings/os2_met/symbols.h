// The built-in line types, patterns and markers. The manuals name them but give no measures.

#pragma once

#include "formats/model/drawing.h"

namespace relic::os2_met {

/// Dashes and gaps in line widths; empty for a solid line. Nothing for an unknown type.
std::optional<std::vector<double>> dashesOf(std::uint8_t lineType);

/// Whether a pattern symbol leaves everything to the background.
bool isBlankPattern(std::uint8_t symbol);

/// The tile of a hatch or a dot screen, in pels. Nothing for any other symbol.
std::optional<Pattern> patternTile(std::uint8_t symbol, Color color);

struct MarkerShape {
    /// In a cell one unit across, around the origin.
    Path path;
    bool isSolid = false;
};

/// Nothing for an unknown symbol.
std::optional<MarkerShape> markerShape(std::uint8_t symbol);

} // namespace relic::os2_met
