#pragma once

#include "formats/drawings/os2_met/context.h"

namespace relic::os2_met {

struct Character {
    char32_t code;
    /// The size is the number of bytes that encode the character.
    std::size_t size = 1;
};

/// Decodes a string in the code page of `font`, and drops the trailing NULs that some writers add.
std::vector<Character> decodeString(ByteView bytes, const LogicalFont& font, Context& context);

} // namespace relic::os2_met
