#pragma once

#include "formats/model/document.h"
#include "render/rasterizer.h"

namespace relic {

/// Draws a page on a grid, as a PNG that records its resolution. The PNG has an InkPalette if the
/// page suits one, and is otherwise RGB.
Bytes writePng(const Drawing& page, const PixelGrid& grid);

/// Writes a raster's exact pixels, in the PNG type that matches its layout.
Bytes writePng(const Raster& raster, std::span<const Property> texts = {});

/// Writes a raster's exact pixels as RGBA, under a banner whose units are pixels.
Bytes writePngUnder(const Drawing& banner, const Raster& raster, std::span<const Property> texts);

} // namespace relic
