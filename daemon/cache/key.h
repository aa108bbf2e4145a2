#pragma once

#include "daemon/protocol.h"

namespace relic {

/// A cache key is 64 hex digits.
using CacheKey = std::string;

/// The SHA-256 of everything that decides an output's bytes.
CacheKey cacheKey(std::string_view rendererIdentity, const Job& job, int source);

/// The CRC-64 that shows a stored output to be undamaged.
std::uint64_t checksumOf(ByteView bytes, std::uint64_t before = 0);

} // namespace relic
