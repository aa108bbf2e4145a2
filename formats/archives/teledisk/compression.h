// Teledisk's "advanced" compression, which covers all of a file after its header. Neither method
// states a length or has a checksum, so each function decodes as far as it can, and stops at about
// `limit` bytes.

#pragma once

#include "base/bytes.h"

namespace relic::teledisk {

/// Expands the LZW of version 1, which has blocks of 12-bit codes.
Bytes expandLzw(ByteView packed, std::size_t limit);

/// Expands the LZHUF of version 2, which is LZSS under an adaptive Huffman code.
Bytes expandLzhuf(ByteView packed, std::size_t limit);

} // namespace relic::teledisk
