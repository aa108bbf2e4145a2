#pragma once

#include "base/bytes.h"

namespace relic {

/// Appends a zlib stream made by libdeflate, which is slower than ISA-L's but smaller.
void appendDeflated(ByteView data, Bytes& file);

} // namespace relic
