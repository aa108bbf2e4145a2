#pragma once

#include "formats/drawings/lotus_pic/chart/axis.h"
#include "formats/drawings/lotus_pic/chart/marks.h"

namespace relic::lotus_pic {

/// The ticks and texts along one side of the frame.
struct AxisLabels {
    /// The ticks are in order of position.
    std::vector<Tick> ticks;
    std::string title;
    /// The scale indicator is a text such as "(Thousands)".
    std::string indicator;
    bool hasGrid = false;
};

struct Frame {
    Box box;
    AxisLabels x;
    AxisLabels y;
    /// 1-2-3 draws the x axis before the frame in an XY graph, and after it in any other.
    bool startsWithXAxis = false;

    /// Whether a point lies below the x labels, where the x title and the legend are.
    bool isFooter(GridPoint place) const { return place.y >= box.bottom + 140; }
};

/// Finds the rectangle in the first pen that has the most ticks on its left, if any has two.
std::optional<Frame> findFrame(const Marks& marks);

/// Finds the first title, which is bold, and the second, which is the other centred text above `y`.
std::pair<std::string, std::string> titlesAbove(const Marks& marks, int y);

} // namespace relic::lotus_pic
