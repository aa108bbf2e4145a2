#pragma once

#include "formats/model/drawing.h"

#include <array>

namespace relic::os2_met {

struct OperationColors {
    Color pattern;
    /// These are the colours that the 0s and the 1s of a one-bit source stand for.
    std::array<Color, 2> bits;
    /// Source pixels of this colour change nothing.
    std::optional<Color> transparent;
};

/// A raster operation is a Boolean function of pattern, source and destination, applied to each bit
/// of a pixel. Its code is its truth table.
struct RasterOperation {
    std::uint8_t code;

    bool isCopy() const { return code == 0xCC; }
    bool usesPattern() const { return ((code >> 4 ^ code) & 0x0F) != 0; }
    bool usesSource() const { return ((code >> 2 ^ code) & 0x33) != 0; }
    bool usesDestination() const { return ((code >> 1 ^ code) & 0x55) != 0; }

    /// Returns the images that imitate the operation when painted in order. One image is enough if
    /// each pixel is either replaced or left alone, and otherwise two are blended.
    std::vector<std::pair<Raster, Blend>> passesFor(const Raster& source,
                                                    const OperationColors& colors) const;
};

} // namespace relic::os2_met
