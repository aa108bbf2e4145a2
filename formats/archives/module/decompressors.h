#pragma once

#include "formats/byte_stream.h"

namespace relic {

/// Implements LibarchiveModule::decompressing.
ByteStream decompressingAny(const ByteSource& file);

} // namespace relic
