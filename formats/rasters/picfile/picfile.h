#pragma once

#include "formats/format.h"

namespace relic::picfile {

/// Pictures of Research Unix and early Plan 9, which begin with TYPE=.
extern const Format format;

/// Square grey pictures that the pico editor saved without a header. Nothing marks them as such.
extern const Format rawFormat;

} // namespace relic::picfile
