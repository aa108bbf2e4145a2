#include "formats/model/raster_tools.h"

#include "formats/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic {
namespace {

constexpr std::size_t paletteSize = 256;

std::size_t samplesOf(const Raster& raster) {
    return bitsPerPixel(raster.layout) / 8;
}

/// Returns whether `test` holds for every pixel. It is passed a pointer to the pixel's first
/// sample.
template <typename Test>
bool everyPixel(const Raster& raster, Test test) {
    const std::size_t step = samplesOf(raster);
    const std::uint8_t* end = raster.pixels.data() + raster.pixels.size();
    for (const std::uint8_t* pixel = raster.pixels.data(); pixel != end; pixel += step) {
        if (!test(pixel)) {
            return false;
        }
    }
    return true;
}

/// Converts each pixel in place to `layout`, whose pixels must be no larger than the current ones.
template <typename Convert>
void rewrite(Raster& raster, PixelLayout layout, Convert convert) {
    const std::size_t step = bitsPerPixel(layout) / 8;
    std::uint8_t* out = raster.pixels.data();
    everyPixel(raster, [&](const std::uint8_t* in) {
        convert(in, out);
        out += step;
        return true;
    });
    raster.layout = layout;
    raster.pixels.resize(raster.rowBytes() * raster.height);
}

void dropOpaqueAlpha(Raster& raster) {
    const std::size_t colors = samplesOf(raster) - 1;
    if (everyPixel(raster, [colors](const std::uint8_t* in) { return in[colors] == 255; })) {
        rewrite(raster, colors == 1 ? PixelLayout::Grey : PixelLayout::Rgb,
                [colors](const std::uint8_t* in, std::uint8_t* out) {
                    for (std::size_t sample = 0; sample < colors; ++sample) {
                        out[sample] = in[sample];
                    }
                });
    }
}

void colorToGrey(Raster& raster) {
    if (everyPixel(raster,
                   [](const std::uint8_t* in) { return in[0] == in[1] && in[1] == in[2]; })) {
        const bool alpha = raster.hasAlpha();
        rewrite(raster, alpha ? PixelLayout::GreyAlpha : PixelLayout::Grey,
                [alpha](const std::uint8_t* in, std::uint8_t* out) {
                    out[0] = in[0];
                    if (alpha) {
                        out[1] = in[3];
                    }
                });
    }
}

/// Assigns indices to as many as 256 colours, in the order in which they first occur.
class ColorIndex {
public:
    /// Returns a colour's index, adding the colour if it is new. An index of 256 or more means that
    /// the palette has overflowed.
    std::size_t operator()(const std::uint8_t* rgb) {
        const Color color{rgb[0], rgb[1], rgb[2]};
        std::size_t slot = color.packed() * 0x9E3779B1U >> (32 - slotBits);
        while (slots_[slot] != 0 && colors[slots_[slot] - 1U] != color) {
            slot = (slot + 1) % slots_.size();
        }
        if (slots_[slot] == 0) {
            colors.push_back(color);
            slots_[slot] = static_cast<std::uint16_t>(colors.size());
        }
        return slots_[slot] - 1U;
    }

    std::vector<Color> colors;

private:
    static constexpr unsigned slotBits = 12;

    /// Each slot of this hash table holds a colour's index plus one, or 0 if it is free.
    std::array<std::uint16_t, 1 << slotBits> slots_{};
};

void colorToPalette(Raster& raster) {
    ColorIndex index;
    if (everyPixel(raster, [&index](const std::uint8_t* in) { return index(in) < paletteSize; })) {
        rewrite(raster, PixelLayout::Palette, [&index](const std::uint8_t* in, std::uint8_t* out) {
            *out = static_cast<std::uint8_t>(index(in));
        });
        raster.palette = std::move(index.colors);
    }
}

void paletteToGrey(Raster& raster) {
    std::vector<Color> palette = raster.palette;
    palette.resize(paletteSize);
    const auto isGrey = [&palette](const std::uint8_t* in) {
        const Color color = palette[*in];
        return color.red == color.green && color.green == color.blue;
    };
    if (everyPixel(raster, isGrey)) {
        rewrite(raster, PixelLayout::Grey,
                [&palette](const std::uint8_t* in, std::uint8_t* out) { *out = palette[*in].red; });
        raster.palette.clear();
    }
}

void greyToBits(Raster& raster) {
    if (!everyPixel(raster, [](const std::uint8_t* in) { return *in == 0 || *in == 255; })) {
        return;
    }
    const std::uint8_t* in = raster.pixels.data();
    std::uint8_t* out = raster.pixels.data();
    for (std::uint32_t y = 0; y < raster.height; ++y) {
        for (std::uint32_t x = 0; x < raster.width; x += 8) {
            unsigned byte = 0;
            for (unsigned bit = 0; bit < std::min(8U, raster.width - x); ++bit) {
                byte |= *in++ & 0x80U >> bit;
            }
            *out++ = static_cast<std::uint8_t>(byte);
        }
    }
    raster.layout = PixelLayout::Grey1;
    raster.pixels.resize(raster.rowBytes() * raster.height);
}

} // namespace

void checkRasterSize(std::int64_t width, std::int64_t height, std::size_t offset) {
    if (width <= 0 || height <= 0) {
        throw FormatError(fmt::format("a picture of {} x {} has no pixels", width, height), offset);
    }
    const auto [shorter, longer] = std::minmax({width, height});
    if (static_cast<std::uint64_t>(longer) > maxRasterSide ||
        static_cast<std::uint64_t>(shorter * longer) > maxRasterPixels) {
        throw FormatError(fmt::format("a picture of {} x {} is over the limit of {} pixels, or {} "
                                      "a side",
                                      width, height, maxRasterPixels, maxRasterSide),
                          offset);
    }
}

bool mayBePremultiplied(const Raster& raster) {
    const std::size_t colors = samplesOf(raster) - 1;
    return raster.hasAlpha() && everyPixel(raster, [colors](const std::uint8_t* in) {
               return *std::max_element(in, in + colors) <= in[colors];
           });
}

void unpremultiply(Raster& raster) {
    if (!raster.hasAlpha()) {
        return;
    }
    const std::size_t colors = samplesOf(raster) - 1;
    rewrite(raster, raster.layout, [colors](const std::uint8_t* in, std::uint8_t* out) {
        const unsigned alpha = in[colors];
        for (std::size_t sample = 0; sample < colors && alpha < 255; ++sample) {
            const unsigned level = alpha == 0 ? 0 : (in[sample] * 255U + alpha / 2) / alpha;
            out[sample] = static_cast<std::uint8_t>(std::min(level, 255U));
        }
    });
}

void compactLayout(Raster& raster) {
    if (raster.hasAlpha()) {
        dropOpaqueAlpha(raster);
    }
    if (raster.layout == PixelLayout::Rgb || raster.layout == PixelLayout::Rgba) {
        colorToGrey(raster);
    }
    if (raster.layout == PixelLayout::Rgb) {
        colorToPalette(raster);
    } else if (raster.layout == PixelLayout::Palette) {
        paletteToGrey(raster);
    }
    if (raster.layout == PixelLayout::Grey) {
        greyToBits(raster);
    }
}

} // namespace relic
