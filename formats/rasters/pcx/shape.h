#pragma once

#include "formats/model/raster.h"
#include "formats/rasters/pcx/header.h"

namespace relic::pcx {

/// Whether the picture's size or the header names one of the CGA's two graphics modes.
bool namesCgaScreen(const Header& header);

/// Sets the raster's resolution, from the screen or the printer that the picture was made for. The
/// raster must have its rows, because the page is kept to a sane size.
void setResolution(const Header& header, Raster& raster);

} // namespace relic::pcx
