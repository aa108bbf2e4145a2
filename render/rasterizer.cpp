#include "render/rasterizer.h"

#include "render/cairo_handles.h"
#include "render/painter.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace relic {
namespace {

constexpr double maxSide = 32'000;
constexpr double maxPixels = 256e6;

/// A band is small enough that malloc keeps its memory between renders instead of mapping it anew.
constexpr std::size_t bandPixels = 4 << 20;

} // namespace

PixelGrid gridFor(const Drawing& page, double pixelsPerInch) {
    const double across = page.page.width() / page.unitsPerInch;
    const double down = page.page.height() / page.unitsPerInch;
    const double resolution = std::min(
        {pixelsPerInch, maxSide / std::max(across, down), std::sqrt(maxPixels / (across * down))});
    const auto pixels = [resolution](double inches) {
        return static_cast<std::uint32_t>(std::max(1.0, std::round(inches * resolution)));
    };
    return {pixels(across), pixels(down), resolution};
}

void rasterize(const Drawing& page, const PixelGrid& grid,
               const std::function<void(PixelRow row, PixelRow above)>& take) {
    const std::size_t width = grid.width;
    const std::size_t bandRows = std::min<std::size_t>(grid.height, bandPixels / width);
    const double scale = grid.pixelsPerInch / page.unitsPerInch;
    // The buffer starts with a copy of the row above the band.
    const auto memory = std::make_unique_for_overwrite<std::uint32_t[]>((bandRows + 1) * width);
    std::uint32_t* band = memory.get() + width;
    std::fill_n(memory.get(), width, 0);
    for (std::size_t top = 0; top < grid.height; top += bandRows) {
        const std::size_t rows = std::min(bandRows, grid.height - top);
        const std::size_t stride = width * sizeof *band;
        std::memset(band, 0xFF, rows * stride);
        const CairoSurface surface(cairo_image_surface_create_for_data(
            reinterpret_cast<unsigned char*>(band), CAIRO_FORMAT_ARGB32, static_cast<int>(width),
            static_cast<int>(rows), static_cast<int>(stride)));
        const CairoContext cairo(cairo_create(surface.get()));
        transform(cairo.get(), {scale, 0, 0, scale, -page.page.left * scale,
                                -page.page.top * scale - static_cast<double>(top)});
        paint(cairo.get(), page.items);
        cairo_surface_flush(surface.get());
        for (std::size_t row = 0; row < rows; ++row) {
            take({band + row * width, width}, {memory.get() + row * width, width});
        }
        std::copy_n(band + (rows - 1) * width, width, memory.get());
    }
}

} // namespace relic
