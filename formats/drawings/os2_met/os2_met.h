#pragma once

#include "formats/format.h"

namespace relic::os2_met {

/// Metafiles of the OS/2 Presentation Manager.
extern const Format format;

} // namespace relic::os2_met
