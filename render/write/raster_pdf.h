#pragma once

#include "formats/model/raster.h"

namespace relic {

/// Writes one page of `size` points, filled by a raster's exact pixels in the depth that they have.
Bytes writePdf(const Raster& raster, Point size);

} // namespace relic
