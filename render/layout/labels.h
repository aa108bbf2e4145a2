#pragma once

#include "formats/model/drawing.h"

namespace relic {

/// Makes the texts among `items` readable, and returns the bounds of their ink. Centred text
/// shrinks to fit across `room`. Texts that collide shrink about their anchors, together with the
/// rest of their axis or legend, and those that still collide move by whole lines.
Rect arrangeLabels(std::vector<Item>& items, const Rect& room);

} // namespace relic
