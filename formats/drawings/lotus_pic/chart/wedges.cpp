#include "formats/drawings/lotus_pic/chart/wedges.h"

#include "formats/drawings/lotus_pic/chart/disc.h"

#include <algorithm>

namespace relic::lotus_pic {
namespace {

/// A slice is pulled out along its bisector, to within this part of a turn.
constexpr double pullError = 0.02;

std::optional<Wedge> wedgeAround(GridPoint centre, std::span<const GridPoint> rim) {
    const double radius = distance(centre, rim.front());
    if (radius < smallestRadius) {
        return std::nullopt;
    }
    double sweep = 0;
    for (std::size_t index = 1; index < rim.size(); ++index) {
        const double step =
            std::remainder(angleOf(centre, rim[index]) - angleOf(centre, rim[index - 1]), 1);
        if (std::abs(step) > longestChord ||
            std::abs(distance(centre, rim[index]) - radius) > 2 * rimError) {
            return std::nullopt;
        }
        sweep += step;
    }
    return Wedge{centre, radius, angleOf(centre, rim.front()) + sweep / 2, std::abs(sweep)};
}

/// A figure may have the centre as its first point, its last, or both.
std::optional<Wedge> wedgeOf(std::span<const GridPoint> points) {
    const bool isClosed = points.front() == points.back();
    const std::size_t rimSize = points.size() - (isClosed ? 2 : 1);
    if (rimSize < 2) {
        return std::nullopt;
    }
    const std::optional<Wedge> wedge = wedgeAround(points.front(), points.subspan(1, rimSize));
    return wedge ? wedge : wedgeAround(points[rimSize], points.first(rimSize));
}

bool isSameSlice(const Wedge& a, const Wedge& b) {
    const double error = shareErrorAt(a.radius);
    return a.centre == b.centre && std::abs(a.sweep - b.sweep) < error &&
           std::abs(std::remainder(a.bisector - b.bisector, 1)) < error;
}

bool isWholePie(const std::vector<Wedge>& wedges) {
    double total = 0;
    for (const Wedge& wedge : wedges) {
        if (std::abs(wedge.radius - wedges.front().radius) > 2 * rimError) {
            return false;
        }
        total += wedge.sweep;
    }
    const auto count = static_cast<double>(wedges.size());
    return !wedges.empty() && std::abs(total - 1) <= count * shareErrorAt(wedges.front().radius);
}

/// The pie's own centre is the one from which all others lie along their slices' bisectors. If
/// there is none, every slice is pulled out. Either of two slices passes that test, so the one
/// nearer the middle of the page is taken.
void markPulledOut(std::vector<Wedge>& wedges, GridPoint middle) {
    std::optional<GridPoint> centre;
    for (const Wedge& candidate : wedges) {
        const auto fits = [&candidate](const Wedge& wedge) {
            const double pull = angleOf(candidate.centre, wedge.centre);
            return wedge.centre == candidate.centre ||
                   std::abs(std::remainder(pull - wedge.bisector, 1)) < pullError;
        };
        if ((!centre || distance(candidate.centre, middle) < distance(*centre, middle)) &&
            std::ranges::all_of(wedges, fits)) {
            centre = candidate.centre;
        }
    }
    for (Wedge& wedge : wedges) {
        wedge.isPulledOut = wedge.centre != centre;
    }
}

} // namespace

std::vector<Wedge> wedgesOf(const Marks& marks) {
    std::vector<Wedge> wedges;
    std::size_t labelsBefore = 0;
    for (const Figure& figure : marks.figures) {
        const std::optional<Wedge> wedge = wedgeOf(figure.points);
        if (!wedge) {
            continue;
        }
        // A slice may be filled and then outlined, whereas two slices of nothing have a label
        // between them.
        if (wedges.empty() || figure.labelsBefore != labelsBefore ||
            !isSameSlice(*wedge, wedges.back())) {
            wedges.push_back(*wedge);
        }
        labelsBefore = figure.labelsBefore;
    }
    if (wedges.size() > maxSlices || !isWholePie(wedges)) {
        return {};
    }
    markPulledOut(wedges, marks.page.centre());
    return wedges;
}

} // namespace relic::lotus_pic
