#pragma once

#include "formats/drawings/lotus_pic/chart/marks.h"

namespace relic::lotus_pic {

/// The outline of one slice of a pie. Angles are in turns.
struct Wedge {
    GridPoint centre;
    double radius = 0;
    double bisector = 0;
    double sweep = 0;
    bool isPulledOut = false;
};

/// Finds the figures that go from a centre to a rim and then along it, in the order of drawing.
/// That is how 1-2-3 draws each slice, whatever its hatching. The result is empty unless they make
/// up one whole pie.
std::vector<Wedge> wedgesOf(const Marks& marks);

} // namespace relic::lotus_pic
