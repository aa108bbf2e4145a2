#include "formats/rasters/pcx/header.h"

namespace relic::pcx {
namespace {

/// A window may start below zero or end above 32,767, so its edges are read as either kind.
std::uint32_t lengthOf(std::int16_t first, std::int16_t last) {
    const bool isInOrder =
        first <= last || static_cast<std::uint16_t>(first) <= static_cast<std::uint16_t>(last);
    return isInOrder ? static_cast<std::uint16_t>(last - first) + 1U : 0;
}

Size readSize(Reader& reader) {
    return {reader.u16le(), reader.u16le()};
}

} // namespace

Color readColor(Reader& reader) {
    const ByteView levels = reader.take(3);
    return {levels[0], levels[1], levels[2]};
}

Header::Header(Reader reader) {
    reader.skip(sizeof signature);
    version = reader.u8();
    encoding = reader.u8();
    bits = reader.u8();
    left = reader.i16le();
    top = reader.i16le();
    size.across = lengthOf(left, reader.i16le());
    size.down = lengthOf(top, reader.i16le());
    resolution = readSize(reader);
    for (Color& color : palette) {
        color = readColor(reader);
    }
    reader.skip(planesOffset - reader.offset());
    planes = reader.u8();
    lineSize = reader.u16le();
    paletteKind = reader.u16le();
    screen = readSize(reader);
}

} // namespace relic::pcx
