#pragma once

#include "base/bytes.h"

namespace relic {

/// Appends a zlib stream made by libdeflate, which is slower than ISA-L but compresses better.
void appendDeflated(ByteView data, Bytes& file);

} // namespace relic
