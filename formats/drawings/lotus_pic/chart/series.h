#pragma once

#include "formats/drawings/lotus_pic/chart/frame.h"

namespace relic::lotus_pic {

/// The points of an unbroken line, of which there are at least two.
using Line = std::vector<GridPoint>;

/// What one pen draws of the data: bars or points, never both.
struct Series {
    std::string name;
    bool hasLegend = false;
    /// The series' place among the ranges, from 0 for A.
    unsigned position = 0;
    /// The bars run from left to right.
    std::vector<Box> bars;
    /// The points are in the order of drawing.
    std::vector<GridPoint> points;
    bool hasLine = false;
    bool hasSymbols = false;
    /// Whether a bar or a line leaves the frame, so that some values are missing.
    bool isClipped = false;
    /// The lines are kept only if the series has no symbols, so that its points come from them.
    std::vector<Line> lines;
    std::vector<Label> dataLabels;

    bool isDrawn() const { return hasLine || hasSymbols || !bars.empty(); }
};

/// Gives a series for each pen after the first that draws anything. Throws UnreadableChart if
/// a pen draws anything but bars, lines and symbols.
std::vector<Series> seriesIn(const Marks& marks, const Frame& frame);

} // namespace relic::lotus_pic
