#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/text_block.h"

namespace relic::chart_layout {

struct AxisLabel {
    /// This is the share of the axis at which the label stands.
    double at = 0;
    TextBlock text;
    /// A staggered label stands this much further from the axis.
    double offset = 0;
};

/// The labels of an axis, arranged so that none touches another.
struct AxisLabels {
    std::vector<AxisLabel> labels;
    Point baseline = rightward;
    /// The labels reach this far from the axis.
    double depth = 0;
};

/// Arranges the labels of a level axis: it shrinks, wraps, staggers, slants or thins them out. It
/// moves the sides of `frame` in, if the labels at the ends would otherwise leave the page.
AxisLabels arrangeAcross(const Axis& axis, Rect& frame);

/// Arranges the labels of an upright axis: it shrinks, wraps or thins them out.
AxisLabels arrangeDown(const Axis& axis, double length, double maxWidth);

} // namespace relic::chart_layout
