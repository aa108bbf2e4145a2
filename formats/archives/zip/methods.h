// Each function decodes `data` as its result is read, in memory that does not grow with `size`. It
// or its result throws a FormatError for invalid data. The caller checks the length.

#pragma once

#include "formats/byte_stream.h"

namespace relic::zip {

ByteStream unshrinking(ByteStream data, std::uint64_t size);

/// The compression `factor` is from 1 to 4.
ByteStream unreducing(ByteStream data, std::uint64_t size, unsigned factor);

ByteStream exploding(ByteStream data, std::uint64_t size, bool hasLargeWindow, bool hasLiteralTree);

ByteStream inflating(ByteStream data);

ByteStream inflating64(ByteStream data, std::uint64_t size);

} // namespace relic::zip
