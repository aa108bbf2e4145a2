#pragma once

#include "daemon/protocol.h"

namespace relic {

/// A cache key is 64 hex digits.
using CacheKey = std::string;

/// The SHA-256 of everything that decides an output's bytes. `companion` is -1 if there is none.
CacheKey cacheKey(std::string_view rendererIdentity, const Job& job, int source,
                  int companion = -1);

/// A key that goes by which file the source is, its size and times, and the bytes at its two ends.
/// It holds for as long as the file is unchanged. A file that was changed a moment ago could change
/// again and keep its times, so it gets a key that is never given again.
CacheKey versionKey(std::string_view rendererIdentity, const Job& job, int source);

/// The CRC-64 that shows a stored output to be undamaged.
std::uint64_t checksumOf(ByteView bytes, std::uint64_t before = 0);

} // namespace relic
