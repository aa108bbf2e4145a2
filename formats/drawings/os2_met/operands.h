#pragma once

#include "formats/model/geometry.h"
#include "formats/reader.h"

namespace relic::os2_met {

/// How many bytes, 2 or 4, a file gives to each kind of number.
struct NumberSizes {
    std::size_t coordinate = 4;
    std::size_t matrixElement = 4;
};

/// The data of an order or a descriptor item. Its numbers are little-endian.
class Operands : public Reader {
public:
    Operands(const Reader& reader, NumberSizes sizes) : Reader(reader), sizes_(sizes) {}

    std::size_t coordinateSize() const { return sizes_.coordinate; }
    double coordinate() { return signedNumber(sizes_.coordinate); }
    Point point();
    /// All that are left.
    std::vector<Point> points();

    /// Two 32-bit numbers, whatever the size of coordinates.
    Point longPoint();
    /// Two long points: the bottom left corner, then the top right.
    Rect longRect();

    /// Signed 16.16.
    double fixed() { return i32le() / 65536.0; }
    /// The factor by which an arc is scaled.
    double multiplier() { return sizes_.coordinate == 2 ? u16le() / 256.0 : fixed(); }

    /// Those elements of a 4 by 4 matrix that `mask` picks; the others are the identity's.
    Matrix matrix(std::uint16_t mask);

private:
    double signedNumber(std::size_t size) { return size == 2 ? i16le() : i32le(); }

    NumberSizes sizes_;
};

/// The mask of the six elements that make a plane transform.
inline constexpr std::uint16_t planeElements = 0xCC0C;

} // namespace relic::os2_met
