// The colours and the shape of an IBM PC's display.

#pragma once

#include "formats/model/raster.h"
#include "formats/model/screen.h"

#include <array>

namespace relic::pc {

/// The colours of the CGA, which are also those that the EGA and the VGA start with.
inline constexpr std::array<Color, 16> colors{
    Color::rgb(0x000000), Color::rgb(0x0000AA), Color::rgb(0x00AA00), Color::rgb(0x00AAAA),
    Color::rgb(0xAA0000), Color::rgb(0xAA00AA), Color::rgb(0xAA5500), Color::rgb(0xAAAAAA),
    Color::rgb(0x555555), Color::rgb(0x5555FF), Color::rgb(0x55FF55), Color::rgb(0x55FFFF),
    Color::rgb(0xFF5555), Color::rgb(0xFF55FF), Color::rgb(0xFFFF55), Color::rgb(0xFFFFFF)};

/// The colours of the four pixel values. `background` is an index into `colors`.
inline std::vector<Color> colorsOf(CgaPalette palette, std::size_t background = 0) {
    constexpr std::array<std::array<std::size_t, 3>, 3> dim{{{2, 4, 6}, {3, 5, 7}, {3, 4, 7}}};
    const auto number = static_cast<std::size_t>(palette);
    std::vector<Color> result{colors.at(background)};
    for (const std::size_t index : dim[number % dim.size()]) {
        result.push_back(colors[number < dim.size() ? index : index + 8]);
    }
    return result;
}

/// Gives a raster the pixels of a mode that has this many across and down a screen of 8 by 6
/// inches. Every monitor of the time had that shape, whatever the mode.
inline void setScreenSize(Raster& raster, unsigned across, unsigned down) {
    raster.xPixelsPerInch = across / 8.0;
    raster.yPixelsPerInch = down / 6.0;
}

} // namespace relic::pc
