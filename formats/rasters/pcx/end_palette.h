#pragma once

#include "formats/format.h"
#include "formats/rasters/pcx/header.h"

namespace relic::pcx {

/// Reads the palette that follows the pixels, at which `data` stands, and moves `data` past it.
/// The result is empty if there is none. Some writers add one to pictures that have no use for it.
std::vector<Color> readEndPalette(const Header& header, Reader& data, const RecordSink& records,
                                  Report& report);

/// Gives its colours to a picture of more than 16, from what `readEndPalette` has found.
std::vector<Color> endColors(const Header& header, std::vector<Color> palette, Report& report);

} // namespace relic::pcx
