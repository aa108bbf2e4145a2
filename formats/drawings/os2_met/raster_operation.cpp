#include "formats/drawings/os2_met/raster_operation.h"

namespace relic::os2_met {
namespace {

constexpr std::uint32_t allBits = 0xFFFFFF;

std::uint32_t evaluate(std::uint8_t code, std::uint32_t pattern, std::uint32_t source,
                       unsigned destination) {
    std::uint32_t result = 0;
    for (const unsigned row : {0U, 2U, 4U, 6U}) {
        if ((code >> (row + destination) & 1) != 0) {
            result |= ((row & 4) != 0 ? pattern : ~pattern) & ((row & 2) != 0 ? source : ~source);
        }
    }
    return result & allBits;
}

void push(Raster& raster, std::uint32_t rgb) {
    const Color color = Color::rgb(rgb);
    raster.pixels.insert(raster.pixels.end(), {color.red, color.green, color.blue});
}

} // namespace

// Every operation is (destination AND keep) XOR flip, for some `keep` and `flip` that follow from
// the pattern and the source.
std::vector<std::pair<Raster, Blend>>
RasterOperation::passesFor(const Raster& source, const OperationColors& colors) const {
    Raster keeps{source.width, source.height, PixelLayout::Rgb};
    Raster flips = keeps;
    Raster masked{source.width, source.height, PixelLayout::Rgba};
    bool needsBlends = false;
    for (std::uint32_t y = 0; y < source.height; ++y) {
        for (std::uint32_t x = 0; x < source.width; ++x) {
            Color color = source.pixel(x, y).color;
            if (source.layout == PixelLayout::Grey1) {
                color = colors.bits[color.red & 1];
            }
            std::uint32_t flip = 0;
            std::uint32_t keep = allBits;
            if (color != colors.transparent) {
                flip = evaluate(code, colors.pattern.packed(), color.packed(), 0);
                keep = flip ^ evaluate(code, colors.pattern.packed(), color.packed(), 1);
            }
            needsBlends = needsBlends || (keep != 0 && (keep != allBits || flip != 0));
            push(keeps, keep);
            push(flips, flip);
            push(masked, flip);
            masked.pixels.push_back(keep == 0 ? 0xFF : 0);
        }
    }
    if (!needsBlends) {
        return {{std::move(masked), Blend::Normal}};
    }
    return {{std::move(keeps), Blend::Multiply}, {std::move(flips), Blend::Difference}};
}

} // namespace relic::os2_met
