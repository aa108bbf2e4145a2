// These are the built-in line types, patterns and markers. The manuals name them but give no
// dimensions.

#pragma once

#include "formats/model/drawing.h"

namespace relic::os2_met {

/// Returns the dashes and gaps of a line type, in line widths. The list is empty for a solid line,
/// and absent for an unknown type.
std::optional<std::vector<double>> dashesOf(std::uint8_t lineType);

/// Returns whether a pattern symbol paints only the background.
bool isBlankPattern(std::uint8_t symbol);

/// Returns the tile of a hatch or a dot screen, in pels, or nothing for any other symbol.
std::optional<Pattern> patternTile(std::uint8_t symbol, Color color);

struct MarkerShape {
    /// The path lies in a cell one unit across, centred on the origin.
    Path path;
    bool isSolid = false;
};

/// Returns nothing for an unknown marker symbol.
std::optional<MarkerShape> markerShape(std::uint8_t symbol);

} // namespace relic::os2_met
