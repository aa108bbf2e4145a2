// These functions divide the stream of graphics data into orders.

#pragma once

#include "formats/drawings/os2_met/operands.h"

#include <optional>

namespace relic::os2_met {

struct Order {
    /// The code of an extended order has FE as its high byte.
    std::uint16_t code;
    Operands operands;
};

/// Reads the next order. Throws a FormatError if the stream ends inside it.
Order nextOrder(Reader& stream, NumberSizes sizes);

/// The polygons order has two layouts, with counts of 2 or of 4 bytes. Returns the size with which
/// the counts account for `data` exactly, or nothing if neither does.
std::optional<std::size_t> polygonCountSize(ByteView data, std::size_t coordinateSize);

} // namespace relic::os2_met
