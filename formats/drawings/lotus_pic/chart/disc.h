// The geometry of pies. Angles are in turns.

#pragma once

#include "formats/drawings/lotus_pic/chart/marks.h"

namespace relic::lotus_pic {

inline constexpr double smallestRadius = 100;
inline constexpr std::size_t maxSlices = 1000;

/// Rounding can move a point of the rim by this many units, as seen from a rounded centre.
inline constexpr double rimError = 1.5;

/// A chord that spans more than this part of a turn does not pass for a piece of a circle.
inline constexpr double longestChord = 1.0 / 16;

/// Gives an angle from 0 up to 1.
double angleOf(GridPoint centre, GridPoint place);

double distance(GridPoint a, GridPoint b);

/// The most by which rounding can change a slice's share.
double shareErrorAt(double radius);

/// Gives the angle from each of some sorted angles to the next.
std::vector<double> sweepsOf(const std::vector<double>& angles);

struct Disc {
    Box bounds;
    double radius = 0;
    /// The angles of the lines from a centre to the rim. A slice that is pulled out has a centre
    /// of its own.
    std::vector<double> cuts;
    bool isHatched = false;

    double shareError() const { return shareErrorAt(radius); }
};

/// Finds a circle with cuts, in whatever order its lines are drawn, or throws UnreadableChart.
Disc findDisc(const Marks& marks);

} // namespace relic::lotus_pic
