// How the lines of a graphics screen lie in memory.

#pragma once

#include <cstddef>
#include <string_view>

namespace relic::bsave {

/// An interlaced screen deals its lines out in turn to fields, which start this far apart.
inline constexpr std::size_t fieldSize = 8192;

struct Layout {
    std::string_view name;
    unsigned lineBytes;
    unsigned lines;
    unsigned fields;
    /// It is 0 for the CGA, whose two modes have the same layout.
    unsigned bitsPerPixel;
    /// What every picture of this layout leaves in doubt, if anything.
    std::string_view warning;

    constexpr std::size_t placeOf(std::size_t line) const {
        return line % fields * fieldSize + line / fields * lineBytes;
    }
    constexpr std::size_t fieldBytes() const { return std::size_t{lines} / fields * lineBytes; }
};

inline constexpr std::string_view onePlane =
    "one of the EGA's four colour planes is saved, and it is shown in black and white";

inline constexpr Layout cga{"CGA", 80, 200, 2, 0, {}};
/// Programs that draw in a buffer of their own may keep the lines in order.
inline constexpr Layout cgaInOrder{"CGA, not interlaced", 80, 200, 1, 0, {}};
inline constexpr Layout hercules{"Hercules", 90, 348, 4, 1, {}};
inline constexpr Layout pcjr{
    "PCjr", 160, 200, 4, 4, "the PCjr's mode is not stored, and 16 standard colours are assumed"};
inline constexpr Layout ega200{"EGA plane", 80, 200, 1, 1, onePlane};
inline constexpr Layout ega350{"EGA plane", 80, 350, 1, 1, onePlane};

} // namespace relic::bsave
