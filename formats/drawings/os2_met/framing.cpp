#include "formats/drawings/os2_met/framing.h"

namespace relic::os2_met {
namespace {

enum FirstByte : std::uint8_t {
    NoOperation = 0x00,
    Polygons = 0xF3,
    Extended = 0xFE,
    EndOfSymbol = 0xFF,
};

bool countsFill(ByteView data, std::size_t countSize, std::size_t coordinateSize) {
    if (data.size() < 1 + countSize) {
        return false;
    }
    Reader reader(data.subspan(1));
    for (std::uint32_t left = reader.littleEndian(countSize); left > 0; --left) {
        if (reader.remaining() < countSize) {
            return false;
        }
        const std::size_t size = 2 * coordinateSize * reader.littleEndian(countSize);
        if (size > reader.remaining()) {
            return false;
        }
        reader.skip(size);
    }
    return reader.atEnd();
}

/// Reads the length of a polygons order, which is big-endian in the manual but little-endian in
/// some files.
std::size_t polygonsLength(Reader& stream, std::size_t coordinateSize) {
    const std::uint16_t big = stream.u16be();
    const ByteView rest = Reader(stream).rest();
    for (const std::size_t length : {big, __builtin_bswap16(big)}) {
        if (length <= rest.size() && polygonCountSize(rest.first(length), coordinateSize)) {
            return length;
        }
    }
    return big;
}

} // namespace

Order nextOrder(Reader& stream, NumberSizes sizes) {
    std::uint16_t code = stream.u8();
    std::size_t length = 0;
    if (code == Extended) {
        code = static_cast<std::uint16_t>(code << 8 | stream.u8());
        length = stream.u16be();
    } else if (code == Polygons) {
        length = polygonsLength(stream, sizes.coordinate);
    } else if (code != NoOperation && code != EndOfSymbol) {
        const bool hasOneByte = (code & 0x88) == 0x08;
        length = hasOneByte ? 1 : stream.u8();
    }
    return {code, {stream.part(length), sizes}};
}

std::optional<std::size_t> polygonCountSize(ByteView data, std::size_t coordinateSize) {
    for (const std::size_t countSize : {2U, 4U}) {
        if (countsFill(data, countSize, coordinateSize)) {
            return countSize;
        }
    }
    return std::nullopt;
}

} // namespace relic::os2_met
