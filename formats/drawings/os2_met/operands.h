#pragma once

#include "formats/model/geometry.h"
#include "formats/reader.h"

namespace relic::os2_met {

/// A file stores each kind of number in either 2 or 4 bytes.
struct NumberSizes {
    std::size_t coordinate = 4;
    std::size_t matrixElement = 4;
};

/// Reads the data of an order or a descriptor item, whose numbers are little-endian.
class Operands : public Reader {
public:
    Operands(const Reader& reader, NumberSizes sizes) : Reader(reader), sizes_(sizes) {}

    std::size_t coordinateSize() const { return sizes_.coordinate; }
    double coordinate() { return signedNumber(sizes_.coordinate); }
    Point point();
    /// Reads points up to the end of the data.
    std::vector<Point> points();

    /// Reads a point of two 32-bit numbers, whatever the file's coordinate size.
    Point longPoint();
    /// Reads two long points: the bottom left corner, then the top right.
    Rect longRect();

    /// Reads a signed 16.16 fixed-point number.
    double fixed() { return i32le() / 65536.0; }
    /// Reads the factor by which an arc is scaled.
    double multiplier() { return sizes_.coordinate == 2 ? u16le() / 256.0 : fixed(); }

    /// Reads the elements of a 4 by 4 matrix that `mask` selects, and takes the others from the
    /// identity matrix.
    Matrix matrix(std::uint16_t mask);

private:
    double signedNumber(std::size_t size) { return size == 2 ? i16le() : i32le(); }

    NumberSizes sizes_;
};

/// This mask selects the six elements that make a two-dimensional transform.
inline constexpr std::uint16_t affineElements = 0xCC0C;

} // namespace relic::os2_met
