#pragma once

#include "formats/drawings/lotus_pic/chart/frame.h"

namespace relic::lotus_pic {

/// What one pen draws of the data: bars or points, never both.
struct Series {
    std::string name;
    /// The bars run from left to right.
    std::vector<Box> bars;
    /// The points are in the order of drawing.
    std::vector<GridPoint> points;
    bool hasLine = false;
    bool hasSymbols = false;
    /// Whether the series' line leaves the frame, so that some points are missing.
    bool isClipped = false;
    /// These ends of the line lie on the frame, and may be where it was clipped.
    std::vector<GridPoint> endsOnFrame;
};

/// Gives a series for each pen after the first that has data or a legend. Throws UnreadableChart if
/// a pen draws anything but bars, lines and symbols.
std::vector<Series> seriesIn(const Marks& marks, const Frame& frame);

} // namespace relic::lotus_pic
