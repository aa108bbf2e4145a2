// These functions read single compressed files: .gz, .Z, .bz2, .xz, .zst, .lz4 and .lz.

#pragma once

#include "base/bytes.h"
#include "formats/byte_stream.h"
#include "formats/report.h"

namespace relic {

/// This many bytes of a compressed file are enough to identify the format inside. The size is large
/// because bzip2 yields nothing until it has read a whole block.
inline constexpr std::size_t compressedHeadSize = 1 << 20;

/// Recognises a compressed file from no more than its first ten bytes.
bool isCompressed(ByteView head);

/// Returns a stream of the decompressed bytes. `file` must outlive the stream.
ByteStream decompressing(ByteView file);

/// Decompresses at most `limit` bytes. On damage it returns what it has, and marks `report`.
Bytes decompress(ByteView file, std::size_t limit, Report& report);

} // namespace relic
