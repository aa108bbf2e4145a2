#pragma once

#include "formats/model/drawing.h"

#include <cairo.h>

namespace relic {

/// Paints items with the context's current transformation. On an image surface, horizontal and
/// vertical lines are snapped to the pixel grid, which makes them sharp and equally thick.
void paint(cairo_t* cairo, std::span<const Item> items);

} // namespace relic
