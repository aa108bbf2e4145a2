#pragma once

#include "formats/model/raster.h"
#include "formats/rasters/pcx/header.h"
#include "formats/report.h"

namespace relic::pcx {

/// The palette that follows the pixels has this byte, and then 256 colours.
inline constexpr std::uint8_t endPaletteMarker = 0x0C;
inline constexpr std::size_t endPaletteSize = 1 + 256 * 3;

/// Reads the rows that `data` holds, and reports as damage any that it lacks. One bit gives Grey1,
/// and up to eight give Palette, in both cases with the values as they are stored.
void readPixels(const Header& header, Reader& data, Raster& raster, Report& report);

/// Turns a Grey1 raster into a Palette one with the same values.
void expandBits(Raster& raster);

} // namespace relic::pcx
