#include "formats/drawings/lotus_pic/chart/clipping.h"

#include <algorithm>
#include <map>
#include <set>

namespace relic::lotus_pic {
namespace {

/// A line this steep can overshoot the frame by more than the precision, and still meet the frame
/// at the x of its point.
constexpr int steepSlope = 4;

/// This many equal steps in x show that an XY graph's points are evenly spaced.
constexpr std::size_t evenSteps = 3;

/// An x counts as a round number if it lies on one of this many parts of the ticks' interval.
constexpr double partsOfInterval = 20;

bool isOnTopOrBottom(const Box& frame, GridPoint point) {
    return point.y <= frame.top || point.y >= frame.bottom;
}

bool isOnSide(const Box& frame, GridPoint point) {
    return point.x <= frame.left || point.x >= frame.right;
}

bool isEnd(const Line& line, std::size_t index) {
    return index == 0 || index + 1 == line.size();
}

/// Gives the point before this one, or for the first point, the second.
GridPoint neighbourOf(const Line& line, std::size_t index) {
    return line[index == 0 ? 1 : index - 1];
}

/// Rebuilds the series' points from its lines, without those for which `isClipped(number of the
/// line, index in it)` holds.
template <typename Test>
void dropPoints(Series& series, const Test& isClipped) {
    series.points.clear();
    for (std::size_t number = 0; number < series.lines.size(); ++number) {
        for (std::size_t index = 0; index < series.lines[number].size(); ++index) {
            if (isClipped(number, index)) {
                series.isClipped = true;
            } else {
                series.points.push_back(series.lines[number][index]);
            }
        }
    }
}

/// Compares the step in x at one end of a line with the steps further in. The result is unset
/// unless those are even, and otherwise is by how much the step at the end is shorter.
std::optional<int> shortfallAt(const Line& line, std::size_t end) {
    if (line.size() < evenSteps + 2) {
        return std::nullopt;
    }
    const auto step = [&](std::size_t count) {
        const std::size_t index = end == 0 ? count : end - count - 1;
        return std::abs(line[index + 1].x - line[index].x);
    };
    for (std::size_t count = 2; count <= evenSteps; ++count) {
        if (std::abs(step(count) - step(1)) > 1) {
            return std::nullopt;
        }
    }
    return step(1) - step(0);
}

/// An automatic scale ends at the first ticks that take in the data, so the first and the last
/// point lie in its outer intervals.
bool isRoundOuterX(const Frame& frame, int x) {
    const double interval = frame.box.width() / static_cast<double>(frame.x.ticks.size() - 1);
    const double offset = std::min(x - frame.box.left, frame.box.right - x);
    return offset < interval && std::abs(std::remainder(offset, interval / partsOfInterval)) < 0.51;
}

/// Maps each x to the series that surely have a data point there.
std::map<int, std::set<const Series*>> certainXs(const std::vector<Series>& all, const Box& frame) {
    std::map<int, std::set<const Series*>> owners;
    for (const Series& series : all) {
        for (const GridPoint point : series.points) {
            if (series.hasSymbols || frame.contains(point, -1)) {
                owners[point.x].insert(&series);
            }
        }
    }
    return owners;
}

} // namespace

void dropClippedEnds(Series& series, const std::vector<Tick>& ticks, const Box& frame, int slack) {
    if (series.lines.empty()) {
        return;
    }
    const auto lacksOwnTick = [&](const Line& line, std::size_t index) {
        const int x = line[index].x;
        const auto first = std::ranges::lower_bound(ticks, x - slack, {}, &Tick::position);
        const auto last = std::ranges::upper_bound(ticks, x + slack, {}, &Tick::position);
        const bool isUpright = std::abs(neighbourOf(line, index).x - x) <= slack;
        return last - first < (isUpright ? 2 : 1);
    };
    std::set<int> crossedEdges;
    for (const Line& line : series.lines) {
        for (const std::size_t end : {std::size_t{0}, line.size() - 1}) {
            if (isOnTopOrBottom(frame, line[end]) && lacksOwnTick(line, end)) {
                crossedEdges.insert(line[end].y);
            }
        }
    }
    // Where ticks are close, a line that crosses an edge may also do so on a tick by chance.
    dropPoints(series, [&](std::size_t number, std::size_t index) {
        const Line& line = series.lines[number];
        const GridPoint point = line[index];
        if (!crossedEdges.contains(point.y)) {
            return false;
        }
        const Box step = Box::between(point, neighbourOf(line, index));
        const bool stopsEarly = isEnd(line, index) && point.x > ticks.front().position + slack &&
                                point.x < ticks.back().position - slack;
        return stopsEarly || step.height() > steepSlope * step.width() ||
               (isEnd(line, index) && lacksOwnTick(line, index));
    });
}

void dropClippedXyEnds(std::vector<Series>& all, const Frame& frame) {
    const std::map<int, std::set<const Series*>> owners = certainXs(all, frame.box);
    for (Series& series : all) {
        if (series.lines.empty()) {
            continue;
        }
        const auto isShared = [&](int x) {
            const auto found = owners.find(x);
            return found != owners.end() &&
                   (found->second.size() > 1 || !found->second.contains(&series));
        };
        dropPoints(series, [&](std::size_t number, std::size_t index) {
            const Line& line = series.lines[number];
            const GridPoint point = line[index];
            if (!isEnd(line, index) || frame.box.contains(point, -1)) {
                return false;
            }
            const std::optional<int> shortfall = shortfallAt(line, index);
            if (shortfall && *shortfall >= -1) {
                return *shortfall > 1;
            }
            // The line's other ends are where it leaves the frame and comes back.
            const bool isOuterEnd = number == (index == 0 ? 0 : series.lines.size() - 1);
            const bool isLikelyData = isOnSide(frame.box, point) || isRoundOuterX(frame, point.x);
            return !isShared(point.x) && !(isOuterEnd && isLikelyData);
        });
    }
}

} // namespace relic::lotus_pic
