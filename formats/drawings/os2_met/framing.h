// How the stream of graphics data divides into orders.

#pragma once

#include "formats/drawings/os2_met/operands.h"

#include <optional>

namespace relic::os2_met {

struct Order {
    /// An extended order has FE as its high byte.
    std::uint16_t code;
    Operands operands;
};

/// Throws a FormatError if the stream ends within the order.
Order nextOrder(Reader& stream, NumberSizes sizes);

/// The polygons order has two layouts, with counts of 2 or of 4 bytes. This gives the size with
/// which the counts fill `data` exactly.
std::optional<std::size_t> polygonCountSize(ByteView data, std::size_t coordinateSize);

} // namespace relic::os2_met
