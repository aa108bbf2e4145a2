#pragma once

#include "formats/format.h"
#include "formats/rasters/pcx/header.h"

namespace relic::pcx {

/// Chooses the colours of a picture of up to 16. The header may hold them as levels of red, green
/// and blue, or as the CGA's settings, or not at all, and it does not say which. `raster` holds the
/// stored values.
std::vector<Color> headerColors(const Header& header, const Raster& raster,
                                const DecodeOptions& options, Report& report);

} // namespace relic::pcx
