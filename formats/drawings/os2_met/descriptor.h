// The graphics data descriptor gives the page, the sizes of numbers and the default attributes.

#pragma once

#include "formats/drawings/os2_met/container.h"
#include "formats/drawings/os2_met/operands.h"
#include "formats/drawings/os2_met/state.h"

namespace relic::os2_met {

struct Descriptor {
    NumberSizes sizes;
    /// The picture window is the page, and may be empty.
    Rect window;
    /// The scale is set only if the file uses physical units.
    std::optional<Point> inchesPerUnit;
    bool isInPixels = false;
    Matrix defaultViewing;
    State defaults;
    /// Maps a local id to the handle of the bitmap that serves as its pattern.
    std::map<std::uint32_t, std::uint32_t> patternHandles;
};

/// Reads as much of the descriptor as it can, and records damage in `report`.
Descriptor readDescriptor(const Metafile& file, Report& report);

} // namespace relic::os2_met
