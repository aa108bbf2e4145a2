// The installed files that list formats are written at build time, from the registry.

#pragma once

#include "formats/format.h"

#include <bitset>

namespace relic::generator {

using Formats = std::span<const Format* const>;

/// Writes relicfs.xml, for shared-mime-info.
std::string mimeXml(Formats formats);

/// Writes relicfs.types, by which CUPS recognises a file. Throws for a rule that CUPS cannot hold.
std::string cupsTypes(Formats formats);

/// Writes relicfs.convs, which has CUPS run our filter for each type.
std::string cupsConversions(Formats formats);

/// The bytes that one character of a TextPattern accepts.
using ByteSet = std::bitset<256>;

/// Splits a TextPattern into its characters. Throws if it is malformed.
std::vector<ByteSet> parsePattern(std::string_view pattern);

} // namespace relic::generator
