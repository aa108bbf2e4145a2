#pragma once

#include "formats/model/drawing.h"
#include "formats/report.h"

namespace relic {

/// Gives the shapes of each flood fill their outline, which is found on a grid of 2,400 pixels
/// along the page's longer side.
void resolveFloodFills(Drawing& drawing, Report& report);

} // namespace relic
