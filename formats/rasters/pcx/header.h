#pragma once

#include "formats/model/color.h"
#include "formats/reader.h"

#include <array>

namespace relic::pcx {

inline constexpr std::uint8_t signature = 0x0A;
inline constexpr std::size_t headerSize = 128;
/// The rest of the header is filler.
inline constexpr std::size_t fieldsSize = 74;

inline constexpr std::size_t windowOffset = 4;
inline constexpr std::size_t resolutionOffset = 12;
inline constexpr std::size_t paletteOffset = 16;
inline constexpr std::size_t planesOffset = 65;
inline constexpr std::size_t lineSizeOffset = 66;
inline constexpr std::size_t paletteKindOffset = 68;

struct Size {
    std::uint32_t across = 0;
    std::uint32_t down = 0;

    bool operator==(const Size&) const = default;
};

/// Whether pixels may have this many bits in each of this many planes.
constexpr bool isKnownLayout(unsigned bits, unsigned planes) {
    const bool isIndexed = (bits == 1 || bits == 2 || bits == 4 || bits == 8) && bits * planes <= 8;
    return planes >= 1 && planes <= 4 && (isIndexed || (bits == 8 && planes >= 3));
}

struct Header {
    enum Encoding : std::uint8_t { Uncompressed = 0, RunLength = 1 };
    enum PaletteKind : std::uint16_t { Colors = 1, Greys = 2 };

    /// Reads the first `fieldsSize` bytes of a file, and checks none of them.
    explicit Header(Reader reader);

    /// The bits of a pixel in all planes together.
    unsigned depth() const { return bits * planes; }
    /// The bytes that one plane of a row needs, without padding.
    std::size_t neededLineSize() const { return (std::size_t{size.across} * bits + 7) / 8; }
    /// Writers from before PC Paintbrush IV leave zero or junk in `paletteKind`.
    bool isEarly() const { return paletteKind != Colors && paletteKind != Greys; }
    /// Releases 2.5 and 2.8 have versions that promise no palette.
    bool promisesPalette() const { return version != 0 && version != 3; }

    std::uint8_t version = 0;
    std::uint8_t encoding = 0;
    /// The bits of a pixel in each plane.
    unsigned bits = 0;
    std::int16_t left = 0;
    std::int16_t top = 0;
    /// A side is 0 if the window ends before it starts.
    Size size;
    /// This holds dots per inch, the size of the screen or of the picture, or junk.
    Size resolution;
    std::array<Color, 16> palette;
    unsigned planes = 0;
    /// The bytes that are stored for one plane of a row.
    std::size_t lineSize = 0;
    std::uint16_t paletteKind = 0;
    /// An early header has junk here.
    Size screen;
};

Color readColor(Reader& reader);

} // namespace relic::pcx
