#pragma once

#include "formats/model/drawing.h"

#include <functional>

namespace relic {

/// The pixel grid that a page is drawn on.
struct PixelGrid {
    std::uint32_t width = 1;
    std::uint32_t height = 1;
    double pixelsPerInch = 72;
};

/// Returns the grid for a page at a resolution, which is lowered if necessary to keep within 32,000
/// pixels a side and 256 million in all.
PixelGrid gridFor(const Drawing& page, double pixelsPerInch);

/// A row holds pixels of the form 0xFFRRGGBB.
using PixelRow = std::span<const std::uint32_t>;

/// Draws a page on white and hands over each row with the one above it (zeros for the first).
/// Large pages are drawn in bands, so memory stays bounded.
void rasterize(const Drawing& page, const PixelGrid& grid,
               const std::function<void(PixelRow row, PixelRow above)>& take);

} // namespace relic
