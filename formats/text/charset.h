#pragma once

#include "base/bytes.h"

#include <string>

namespace relic {

/// The name of the Lotus International Character Set, which iconv lacks.
inline constexpr std::string_view licsCharset = "lics";

/// Whether `name` is LICS or a character set that iconv has.
bool isKnownCharset(const std::string& name);

/// Text in a known character set, as Unicode. Bytes that mean nothing in it become the
/// replacement character.
std::u32string decodeText(ByteView bytes, const std::string& charset);

} // namespace relic
