#pragma once

#include "formats/model/geometry.h"

namespace relic {

/// Returns a path that has the same lines and the same interior as `path` within `rect`, and that
/// reaches no further outside `rect` than its width. The coordinates must be finite, and a figure
/// that is to be filled must be closed.
Path confine(Path path, const Rect& rect);

} // namespace relic
