#pragma once

#include "formats/model/drawing.h"

namespace relic {

/// Redraws everything that has a pen's colour in black, with a distinct hatch and dash for each
/// pen.
void drawPensInBlack(Drawing& drawing);

} // namespace relic
