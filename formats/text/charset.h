#pragma once

#include "base/bytes.h"

#include <string>

namespace relic {

/// This name selects the Lotus International Character Set, which iconv lacks.
inline constexpr std::string_view licsCharset = "lics";

/// Returns whether `name` is LICS or a character set that iconv has.
bool isKnownCharset(const std::string& name);

/// Converts text in a known character set to Unicode. Bytes that are invalid in that set become the
/// replacement character.
std::u32string decodeText(ByteView bytes, const std::string& charset);

} // namespace relic
