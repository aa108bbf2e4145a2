#pragma once

#include "base/bytes.h"

#include <functional>

namespace relic {

/// Each call returns the next chunk, which stays valid until the next call and is empty at the end.
/// It throws a FormatError for damaged data.
using ByteStream = std::function<ByteView()>;

} // namespace relic
