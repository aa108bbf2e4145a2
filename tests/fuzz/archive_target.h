#pragma once

#include "formats/archives/bundle.h"

namespace relic::test {

/// Reads the index of a bundle that is in memory.
BundleIndex indexOf(ByteView bundle);

} // namespace relic::test
