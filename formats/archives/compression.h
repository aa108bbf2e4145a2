// Single compressed files: .gz, .Z, .bz2, .xz and their newer kin.

#pragma once

#include "base/bytes.h"
#include "formats/report.h"

#include <functional>

namespace relic {

/// Gives the next bytes, which stay valid until the next call; none at the end. Throws a
/// FormatError.
using ByteStream = std::function<ByteView()>;

/// So much of a compressed file is enough to tell the format within: bzip2 gives nothing before a
/// whole block.
inline constexpr std::size_t compressedHeadSize = 1 << 20;

/// Needs no more than the first ten bytes.
bool isCompressed(ByteView head);

/// `file` must outlive the stream.
ByteStream decompressing(ByteView file);

/// No more than `limit` bytes. A fault ends it, and goes to `report`.
Bytes decompress(ByteView file, std::size_t limit, Report& report);

} // namespace relic
