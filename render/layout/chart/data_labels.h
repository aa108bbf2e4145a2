#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/style.h"

namespace relic::chart_layout {

/// Draws the data labels within the frame. Labels that would collide shrink, then move to another
/// side of their point, and at last are left out with a warning.
void drawDataLabels(Items& items, const Plot& plot, const Frame& frame, Report& report);

} // namespace relic::chart_layout
