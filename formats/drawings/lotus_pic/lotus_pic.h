#pragma once

#include "formats/format.h"

namespace relic::lotus_pic {

/// Graphs saved by Lotus 1-2-3 and Symphony.
extern const Format format;

} // namespace relic::lotus_pic
