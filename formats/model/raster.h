#pragma once

#include "base/bytes.h"
#include "formats/model/color.h"
#include "formats/model/geometry.h"

namespace relic {

/// The layout says how pixels are stored. Samples have 8 bits except in Grey1, alpha is not
/// premultiplied, and 0 is black.
enum class PixelLayout { Grey1, Grey, GreyAlpha, Palette, Rgb, Rgba };

std::size_t bitsPerPixel(PixelLayout layout);

struct Pixel {
    Color color;
    std::uint8_t alpha = 255;

    bool operator==(const Pixel&) const = default;
};

/// A raster stores its rows from the top, each padded to a whole byte, with the high bits first.
struct Raster {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    PixelLayout layout = PixelLayout::Rgb;
    Bytes pixels;
    /// Only the Palette layout uses the palette. An index past its end is black.
    std::vector<Color> palette;
    double xPixelsPerInch = 96;
    double yPixelsPerInch = 96;

    std::size_t rowBytes() const { return (width * bitsPerPixel(layout) + 7) / 8; }
    ByteView row(std::uint32_t y) const {
        return ByteView(pixels).subspan(y * rowBytes(), rowBytes());
    }
    /// Appends a row to the raster, and returns that row.
    std::span<std::uint8_t> addRow() {
        pixels.resize(++height * rowBytes());
        return std::span(pixels).last(rowBytes());
    }
    bool hasAlpha() const {
        return layout == PixelLayout::GreyAlpha || layout == PixelLayout::Rgba;
    }
    Rect grid() const { return {0, 0, 1.0 * width, 1.0 * height}; }
    Pixel pixel(std::size_t x, std::uint32_t y) const;
};

} // namespace relic
