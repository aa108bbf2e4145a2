#pragma once

#include "formats/format.h"

namespace relic::worksheet {

/// Worksheets of Lotus 1-2-3, Symphony, Quattro Pro and Microsoft Works.
extern const Format format;

} // namespace relic::worksheet
