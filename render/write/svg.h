#pragma once

#include "formats/model/drawing.h"

namespace relic {

/// Writes a page as SVG in which text stays text. Cairo's SVG surface would turn it into outlines,
/// and numbers its elements differently each time within one process.
Bytes writeSvg(const Drawing& page);

} // namespace relic
