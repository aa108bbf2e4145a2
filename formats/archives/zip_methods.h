// These are the compression methods of PKZIP 0.9 and 1.x, which libarchive lacks. Each function
// returns `size` bytes, or throws a FormatError.

#pragma once

#include "base/bytes.h"

namespace relic::archive {

Bytes unshrink(ByteView data, std::size_t size);

/// The compression `factor` is from 1 to 4.
Bytes unreduce(ByteView data, std::size_t size, unsigned factor);

Bytes explode(ByteView data, std::size_t size, bool hasLargeWindow, bool hasLiteralTree);

} // namespace relic::archive
