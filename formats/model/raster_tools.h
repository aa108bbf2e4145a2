#pragma once

#include "formats/model/raster.h"

namespace relic {

inline constexpr std::uint64_t maxRasterPixels = 256'000'000;
/// libpng, and therefore most programs, refuse an image with a longer side than this.
inline constexpr std::uint64_t maxRasterSide = 1'000'000;

/// Throws a FormatError, which names `offset`, for a picture without pixels or over the limits.
void checkRasterSize(std::int64_t width, std::int64_t height, std::size_t offset);

/// Returns whether the raster has alpha, and no colour sample exceeds its pixel's alpha.
bool mayBePremultiplied(const Raster& raster);

/// Divides each colour by its alpha, if the raster has alpha.
void unpremultiply(Raster& raster);

/// Converts the raster to the smallest layout that holds the same pixels.
void compactLayout(Raster& raster);

} // namespace relic
