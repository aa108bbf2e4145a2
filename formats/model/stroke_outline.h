#pragma once

#include "formats/model/drawing.h"

namespace relic {

/// Returns figures that cover, under the non-zero rule, what a solid stroke of `path` would. Curves
/// are flattened to within `tolerance`, but into no more than 64 segments each.
Path outlineOfStroke(const Path& path, const Stroke& stroke, double tolerance);

} // namespace relic
