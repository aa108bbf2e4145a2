#pragma once

#include "base/bytes.h"

#include <string>

namespace relic::lucid {

/// Text in the character set of the Tandy 102 and 200, as Unicode. The few pictographs that
/// Unicode lacks become the replacement character.
std::u32string decodeTandy(ByteView bytes);

} // namespace relic::lucid
