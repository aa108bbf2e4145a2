#pragma once

#include "formats/format.h"

namespace relic::plan9_image {

/// Plan 9's image(6), and the bitmap(6) of its first two editions.
extern const Format format;

/// Portraits of 48 by 48 pixels, written as lines of hexadecimal numbers.
extern const Format faceFormat;

} // namespace relic::plan9_image
