#include "render/raster_surface.h"

#include <algorithm>
#include <bit>

namespace relic {
namespace {

constexpr std::uint32_t maxSide = 16384;

std::uint32_t premultiplied(Pixel pixel) {
    const auto scaled = [&pixel](unsigned sample) {
        return static_cast<std::uint8_t>((sample * pixel.alpha + 127) / 255);
    };
    const Color color{scaled(pixel.color.red), scaled(pixel.color.green), scaled(pixel.color.blue)};
    return std::uint32_t{pixel.alpha} << 24 | color.packed();
}

/// Cairo keeps one-bit pixels in words, in the machine's own order.
std::uint32_t maskBit(std::size_t x) {
    return std::endian::native == std::endian::little ? 1U << x % 32 : 0x80000000U >> x % 32;
}

RasterPart partOf(const Raster& raster, bool isStencil, std::uint32_t left, std::uint32_t top) {
    const std::uint32_t width = std::min(maxSide, raster.width - left);
    const std::uint32_t height = std::min(maxSide, raster.height - top);
    CairoSurface surface(
        cairo_image_surface_create(isStencil ? CAIRO_FORMAT_A1 : CAIRO_FORMAT_ARGB32,
                                   static_cast<int>(width), static_cast<int>(height)));
    checkCairo(cairo_surface_status(surface.get()));
    auto* out = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface.get()));
    for (std::uint32_t y = 0; y < height; ++y) {
        for (std::size_t x = 0; x < width; ++x) {
            const Pixel pixel = raster.pixel(left + x, top + y);
            if (!isStencil) {
                out[x] = premultiplied(pixel);
            } else if (pixel.color.red != 0) {
                out[x / 32] |= maskBit(x);
            }
        }
        out += cairo_image_surface_get_stride(surface.get()) / 4;
    }
    cairo_surface_mark_dirty(surface.get());
    return {{1.0 * left, 1.0 * top, 1.0 * (left + width), 1.0 * (top + height)},
            std::move(surface)};
}

} // namespace

std::vector<RasterPart> surfacesOf(const Raster& raster, bool isStencil) {
    std::vector<RasterPart> parts;
    for (std::uint32_t top = 0; top < raster.height; top += maxSide) {
        for (std::uint32_t left = 0; left < raster.width; left += maxSide) {
            parts.push_back(partOf(raster, isStencil, left, top));
        }
    }
    return parts;
}

} // namespace relic
