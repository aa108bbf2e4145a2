// What gives all graphs one look, whether they are read from a picture or laid out from cells.

#pragma once

#include "formats/model/drawing.h"

#include <array>
#include <cstdint>

namespace relic {

/// Pen 0 draws the frame and titles, and the others the series with their legend text. So every
/// pen has a contrast of at least 4:1 on white, and neighbours differ most.
inline constexpr std::array<std::uint32_t, 16> graphPens{
    0x000000, 0x1F62B4, 0xD13B2A, 0x1E8A45, 0x7D47B0, 0xB56B00, 0x00838F, 0xC22E85,
    0x5F6670, 0x14306E, 0x7E1B1B, 0x6B7A00, 0x4B1D66, 0x7A4A21, 0x0B4F45, 0x6A6FE8,
};

/// Returns the colour of the series or slice at a position, which counts from 0.
inline std::uint32_t seriesRgb(std::size_t position) {
    return graphPens.at(1 + position % (graphPens.size() - 1));
}

/// The usual page of a graph comes out 9 by 6.5 inches, which fits A4 and Letter paper.
inline constexpr double graphUnitsPerInch = 3200.0 / 9;
inline constexpr double graphLineWidth = 4.5;

/// Gives a drawing the units and pens of a graph.
inline void useGraphPens(Drawing& drawing) {
    drawing.unitsPerInch = graphUnitsPerInch;
    std::ranges::transform(graphPens, std::back_inserter(drawing.pens), Color::rgb);
}

inline Stroke strokeIn(Color color, double width = graphLineWidth) {
    return {.paint = color, .width = width, .cap = LineCap::Round, .join = LineJoin::Round};
}

} // namespace relic
