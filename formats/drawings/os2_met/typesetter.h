#pragma once

#include "formats/drawings/os2_met/presentation_space.h"

namespace relic::os2_met {

/// A text run is one string, with the settings that its order adds to the current attributes.
/// Lengths are in world coordinates.
struct TextRun {
    ByteView bytes;
    /// There is one advance for each byte of the string, or none at all.
    std::vector<double> advances;
    bool isUnderlined = false;
    bool isStruckOut = false;
    /// The clip path is in the drawing's coordinates.
    std::optional<Path> clip;
};

/// Draws a string at the current position, or adds its outlines to an open area or path. Returns
/// the position at which the string ends.
Point drawText(PresentationSpace& ps, const TextRun& run);

/// Draws the current marker as a character of a font, centred in its cell. `placement` maps the
/// unit square around the origin to that cell.
void drawFontMarker(PresentationSpace& ps, const Matrix& placement);

} // namespace relic::os2_met
