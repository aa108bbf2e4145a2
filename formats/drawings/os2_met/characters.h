#pragma once

#include "formats/drawings/os2_met/context.h"

namespace relic::os2_met {

struct Character {
    char32_t code;
    /// How many of the string's bytes it took.
    std::size_t size = 1;
};

/// A string in the code page of `font`, without the NULs that some writers end it with.
std::vector<Character> decodeString(ByteView bytes, const LogicalFont& font, Context& context);

} // namespace relic::os2_met
