// PNG's row filters, which PDF calls predictors.

#pragma once

#include "base/bytes.h"

namespace relic {

enum class RowFilter : std::uint8_t { None, Sub, Up, Average, Paeth };

/// Writes the differences of `row` from a filter's predictions. `step` is the bytes in a pixel.
void applyFilter(RowFilter filter, ByteView row, ByteView above, std::size_t step,
                 std::uint8_t* out);

/// Picks the filter that leaves the smallest differences, judged on samples from across the row.
RowFilter chooseFilter(ByteView row, ByteView above, std::size_t step);

} // namespace relic
