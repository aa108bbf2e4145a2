#pragma once

#include "formats/model/raster.h"
#include "render/cairo_handles.h"

namespace relic {

struct RasterPart {
    /// The area is in the raster's pixel coordinates.
    Rect area;
    CairoSurface surface;
};

/// Converts a raster to Cairo surfaces, split into as many parts as Cairo's size limit requires. A
/// stencil's surfaces are one-bit masks.
std::vector<RasterPart> surfacesOf(const Raster& raster, bool isStencil);

} // namespace relic
