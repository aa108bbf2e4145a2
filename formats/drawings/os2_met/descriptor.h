// The graphics data descriptor: the page, the size of numbers, and the defaults.

#pragma once

#include "formats/drawings/os2_met/container.h"
#include "formats/drawings/os2_met/operands.h"
#include "formats/drawings/os2_met/state.h"

namespace relic::os2_met {

struct Descriptor {
    NumberSizes sizes;
    /// The page. It may be empty.
    Rect window;
    /// Unset unless the units are real ones.
    std::optional<Point> inchesPerUnit;
    bool isInPixels = false;
    Matrix defaultViewing;
    State defaults;
    /// The handles of bitmaps that serve as patterns, by local id.
    std::map<std::uint32_t, std::uint32_t> patternHandles;
};

/// Reads as far as it can; damage goes to `report`.
Descriptor readDescriptor(const Metafile& file, Report& report);

} // namespace relic::os2_met
