#pragma once

#include "formats/drawings/os2_met/machine.h"

namespace relic::os2_met {

/// One string, and what its order says beside the attributes in force. Lengths are in the
/// coordinates of orders.
struct TextRun {
    ByteView bytes;
    /// One for each byte, or none.
    std::vector<double> advances;
    bool isUnderlined = false;
    bool isStruckOut = false;
    /// In the drawing's coordinates.
    std::optional<Path> clip;
};

/// Draws a string at the current position, or adds its outlines to an open area or path. Returns
/// where it ends.
Point drawText(Machine& m, const TextRun& run);

/// Draws the marker in force as a character of a font, in the middle of the cell that `placement`
/// maps the unit square around the origin to.
void drawFontMarker(Machine& m, const Matrix& placement);

} // namespace relic::os2_met
