#pragma once

#include "formats/drawings/os2_met/segments.h"

namespace relic::os2_met {

/// Executes the chained segments and all that they call. `toDrawing` maps the file's page to
/// `drawing`, whose own page must be set. Returns the bounds of what was drawn.
Rect play(const Metafile& file, const Program& program, const Descriptor& descriptor,
          const Matrix& toDrawing, Drawing& drawing, Report& report);

} // namespace relic::os2_met
