#include "formats/drawings/lotus_pic/chart/disc.h"

#include <algorithm>
#include <map>
#include <numbers>

namespace relic::lotus_pic {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

std::vector<Segment> outlinesOf(const Marks& marks) {
    std::vector<Segment> all;
    for (const PenMarks& pen : marks.pens) {
        all.insert(all.end(), pen.segments.begin(), pen.segments.end());
        for (const std::vector<GridPoint>& corners : pen.polygons) {
            for (std::size_t index = 0; index < corners.size(); ++index) {
                all.push_back({corners[index], corners[(index + 1) % corners.size()]});
            }
        }
    }
    return all;
}

using Spokes = std::map<GridPoint, std::vector<GridPoint>>;

/// Finds the long lines that start near the middle, where two or more start from one point.
Spokes spokesOf(const std::vector<Segment>& segments, const Box& bounds) {
    const double reach = std::min(bounds.width(), bounds.height()) / 2.0;
    Spokes spokes;
    for (const Segment& line : segments) {
        for (const auto& [inner, outer] : {std::pair{line.from, line.to}, {line.to, line.from}}) {
            const double size = distance(inner, outer);
            if (distance(inner, bounds.centre()) < 0.3 * reach && size > 0.7 * reach &&
                size < reach + 10) {
                spokes[inner].push_back(outer);
            }
        }
    }
    std::erase_if(spokes, [](const auto& entry) { return entry.second.size() < 2; });
    return spokes;
}

/// Completes `disc` with its cuts. It gives nothing unless the segments go all round the spokes'
/// centres at the disc's radius, and no farther.
std::optional<Disc> discOf(const std::vector<Segment>& segments, Spokes spokes, Disc disc) {
    const auto isOnRim = [&disc](GridPoint centre, GridPoint place) {
        return std::abs(distance(centre, place) - disc.radius) <= 2 * rimError;
    };
    for (auto& [centre, ends] : spokes) {
        std::erase_if(ends, [&, from = centre](GridPoint end) { return !isOnRim(from, end); });
    }
    std::erase_if(spokes, [](const auto& entry) { return entry.second.size() < 2; });
    std::vector<double> rim;
    for (const Segment& line : segments) {
        bool isInside = false;
        bool isOutline = false;
        for (const auto& [centre, ends] : spokes) {
            isInside = isInside || distance(centre, line.to) <= disc.radius + 2 * rimError;
            if (isOnRim(centre, line.from) && isOnRim(centre, line.to) &&
                distance(line.from, line.to) < longestChord * fullTurn * disc.radius) {
                rim.push_back(angleOf(centre, line.to));
                isOutline = true;
            }
            isOutline = isOutline || centre == line.from || centre == line.to;
        }
        if (!isInside) {
            return std::nullopt;
        }
        disc.isHatched = disc.isHatched || !isOutline;
    }
    for (const auto& [centre, ends] : spokes) {
        for (const GridPoint end : ends) {
            disc.cuts.push_back(angleOf(centre, end));
            rim.push_back(disc.cuts.back());
        }
    }
    std::ranges::sort(rim);
    std::ranges::sort(disc.cuts);
    // Neighbouring slices both draw the cut between them, so duplicates are dropped.
    const std::vector<double> sweeps = sweepsOf(disc.cuts);
    std::size_t index = 0;
    std::erase_if(disc.cuts, [&](double) { return sweeps[index++] < disc.shareError(); });
    const bool isRound = !disc.cuts.empty() && std::ranges::max(sweepsOf(rim)) <= longestChord;
    return isRound ? std::optional(disc) : std::nullopt;
}

} // namespace

double angleOf(GridPoint centre, GridPoint place) {
    const double turns = std::atan2(place.y - centre.y, place.x - centre.x) / fullTurn;
    return turns < 0 ? turns + 1 : turns;
}

double distance(GridPoint a, GridPoint b) {
    return length(a.point() - b.point());
}

double shareErrorAt(double radius) {
    return 2 * rimError / (fullTurn * radius);
}

std::vector<double> sweepsOf(const std::vector<double>& angles) {
    std::vector<double> sweeps;
    sweeps.reserve(angles.size());
    for (std::size_t index = 0; index < angles.size(); ++index) {
        sweeps.push_back((index + 1 < angles.size() ? angles[index + 1] : angles[0] + 1) -
                         angles[index]);
    }
    return sweeps;
}

Disc findDisc(const Marks& marks) {
    // The search takes time in proportion to the segments and the square of the centres. That
    // product is small in any real pie.
    constexpr std::size_t maxWork = 20'000'000;
    const std::vector<Segment> segments = outlinesOf(marks);
    Box bounds = segments.empty() ? Box() : segments.front().bounds();
    for (const Segment& line : segments) {
        bounds = bounds.with(line.from).with(line.to);
    }
    const Spokes spokes = spokesOf(segments, bounds);
    for (const auto& [centre, ends] : spokes) {
        std::vector<double> sizes;
        for (const GridPoint end : ends) {
            sizes.push_back(distance(centre, end));
        }
        std::ranges::sort(sizes);
        const double radius = sizes[sizes.size() / 2];
        if (radius < smallestRadius || spokes.size() * spokes.size() * segments.size() > maxWork) {
            continue;
        }
        if (const std::optional<Disc> disc = discOf(segments, spokes, {bounds, radius});
            disc && disc->cuts.size() <= maxSlices) {
            return *disc;
        }
    }
    throw UnreadableChart("the picture has neither axes nor a pie");
}

} // namespace relic::lotus_pic
