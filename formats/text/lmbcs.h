// The Lotus Multi-Byte Character Set, of 1-2-3 release 3 and later. A byte below 20 hex picks a
// group of characters for the one or two bytes after it.
//
// iconv lacks it. ICU has it, but loading ICU would take longer than most conversions.

#pragma once

#include "base/bytes.h"

#include <string>

namespace relic {

/// The group of western Europe, which is nearly cp850.
inline constexpr std::uint8_t lmbcsLatinGroup = 1;

/// Converts LMBCS to Unicode. Bytes above 7F without a group of their own are in `defaultGroup`,
/// which Lotus calls the optimisation group. Invalid bytes become the replacement character.
std::u32string decodeLmbcs(ByteView bytes, std::uint8_t defaultGroup);

} // namespace relic
