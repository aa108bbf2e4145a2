#pragma once

#include "render/layout/chart/scale.h"

namespace relic::chart_layout {

/// Returns a scale with ticks at whole hours, days, months, years and the like. Returns nothing if
/// the format is not that of a date or time, or the range does not hold such numbers.
std::optional<Scale> dateScale(const Range& range, int unitPower, const NumberFormat& format,
                               int maxSteps);

} // namespace relic::chart_layout
