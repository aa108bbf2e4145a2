#include "formats/drawings/lotus_pic/chart/frame.h"
#include "formats/drawings/lotus_pic/chart/readers.h"

#include <algorithm>
#include <map>
#include <numbers>

namespace relic::lotus_pic {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double smallestRadius = 100;
constexpr std::size_t maxSlices = 1000;

/// Rounding can move a point of the rim by this many units, as seen from a rounded centre.
constexpr double rimError = 1.5;

/// A chord that spans more than this part of a turn does not pass for a piece of a circle.
constexpr double longestChord = 1.0 / 16;

/// Angles are in turns, from 0 up to 1.
double angleOf(GridPoint centre, GridPoint place) {
    const double turns = std::atan2(place.y - centre.y, place.x - centre.x) / fullTurn;
    return turns < 0 ? turns + 1 : turns;
}

double distance(GridPoint a, GridPoint b) {
    return length(a.point() - b.point());
}

/// Gives the angle from each of some sorted angles to the next.
std::vector<double> sweepsOf(const std::vector<double>& angles) {
    std::vector<double> sweeps;
    sweeps.reserve(angles.size());
    for (std::size_t index = 0; index < angles.size(); ++index) {
        sweeps.push_back((index + 1 < angles.size() ? angles[index + 1] : angles[0] + 1) -
                         angles[index]);
    }
    return sweeps;
}

struct Disc {
    Box bounds;
    double radius = 0;
    /// The angles of the lines from a centre to the rim. A slice that is pulled out has a centre
    /// of its own.
    std::vector<double> cuts;
    bool isHatched = false;

    double shareError() const { return 2 * rimError / (fullTurn * radius); }
};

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

struct Slice {
    std::string name;
    /// The index of the slice's label among the drawing's texts.
    std::size_t order = 0;
    double angle = 0;
    /// The share that the label states, and half of that number's last place.
    std::optional<double> statedShare;
    double statedError = 0;
    double share = 0;
};

/// Takes a last word such as (42.8%), or a 0.43 after several spaces, as the share.
Slice sliceOf(const std::string& label) {
    const bool isPercent = label.ends_with("%)");
    const std::size_t split = isPercent ? label.rfind('(') : label.rfind("  0.");
    if (split == std::string::npos) {
        return {label};
    }
    std::string digits = label.substr(split + 1, label.size() - split - (isPercent ? 3 : 1));
    std::erase(digits, ' ');
    std::ranges::replace(digits, ',', '.');
    const std::optional<Decimal> number = Decimal::parse(digits);
    if (!number) {
        return {label};
    }
    const std::size_t point = std::min(digits.find('.'), digits.size() - 1);
    const double unit = isPercent ? 0.01 : 1;
    std::string name = label.substr(0, split);
    name.erase(name.find_last_not_of(' ') + 1);
    return {.name = name,
            .statedShare = number->toDouble() * unit,
            .statedError = unit / 2 / std::pow(10, static_cast<double>(digits.size() - point - 1))};
}

/// Finds the texts that state a share or, if none does, those that come after the titles.
std::vector<Slice> labelsOf(const Marks& marks, const Disc& disc) {
    std::vector<Slice> labels;
    for (std::size_t order = 0; order < marks.labels.size(); ++order) {
        const Label& label = marks.labels[order];
        Slice slice = sliceOf(label.text->content);
        slice.order = order;
        slice.angle = angleOf(disc.bounds.centre(), label.place);
        if (slice.statedShare || (label.followsShape && !label.text->font.bold)) {
            labels.push_back(slice);
        }
    }
    if (std::ranges::any_of(labels,
                            [](const Slice& slice) { return slice.statedShare.has_value(); })) {
        std::erase_if(labels, [](const Slice& slice) { return !slice.statedShare; });
    }
    std::ranges::sort(labels, {}, [](const Slice& one) { return std::pair(one.angle, one.order); });
    return labels;
}

/// Pairs labels and slices in their order round the pie. Returns false if a label disagrees.
bool assignShares(std::vector<Slice>& labels, const std::vector<double>& cuts, double error) {
    const std::vector<double> sweeps = sweepsOf(cuts);
    const std::size_t count = cuts.size();
    std::vector<double> misses(count);
    for (std::size_t turn = 0; turn < count; ++turn) {
        for (std::size_t index = 0; index < count; ++index) {
            const std::size_t cut = (index + turn) % count;
            misses[turn] +=
                std::abs(std::remainder(labels[index].angle - cuts[cut] - sweeps[cut] / 2, 1));
        }
    }
    auto cut = static_cast<std::size_t>(std::ranges::min_element(misses) - misses.begin());
    return std::ranges::all_of(labels, [&](Slice& slice) {
        slice.share = sweeps[cut++ % count];
        return !slice.statedShare ||
               std::abs(*slice.statedShare - slice.share) <= slice.statedError + error;
    });
}

/// A line of hatching that starts at the centre looks like a cut, so where the labels can tell,
/// the diagonal cuts are also tried without.
bool fitToLabels(std::vector<Slice>& labels, const Disc& disc) {
    for (unsigned without = 0; without < (disc.isHatched ? 16U : 1U); ++without) {
        std::vector<double> cuts = disc.cuts;
        std::erase_if(cuts, [&](double cut) {
            const auto quarter = static_cast<unsigned>(cut * 4);
            return ((without >> quarter) & 1U) != 0 &&
                   std::abs(cut - quarter / 4.0 - 0.125) < disc.shareError();
        });
        if (!cuts.empty() && cuts.size() == labels.size() &&
            assignShares(labels, cuts, disc.shareError())) {
            return true;
        }
    }
    return false;
}

std::vector<Slice> slicesOf(const Marks& marks, const Disc& disc,
                            std::vector<std::string>& doubts) {
    std::vector<Slice> labels = labelsOf(marks, disc);
    const bool hasStatedShares = !labels.empty() && labels.front().statedShare;
    if ((hasStatedShares || !disc.isHatched) && fitToLabels(labels, disc)) {
        return labels;
    }
    if (hasStatedShares) {
        // A slice of nothing has a label but no width.
        std::vector<Slice> empty;
        const auto isEmpty = [](const Slice& slice) { return slice.statedShare == 0; };
        std::ranges::copy_if(labels, std::back_inserter(empty), isEmpty);
        std::erase_if(labels, isEmpty);
        if (!fitToLabels(labels, disc)) {
            throw UnreadableChart("the pie's slices and the shares in its labels disagree");
        }
        for (Slice& slice : empty) {
            slice.share = 0;
            labels.push_back(slice);
        }
        return labels;
    }
    if (disc.isHatched) {
        throw UnreadableChart("the pie is hatched, and has no shares to check its slices by");
    }
    if (!labels.empty()) {
        doubts.emplace_back("the pie's texts do not match its slices, which are left unnamed");
    }
    std::vector<Slice> unnamed;
    for (const double sweep : sweepsOf(disc.cuts)) {
        unnamed.push_back({.order = unnamed.size(), .share = sweep});
    }
    return unnamed;
}

} // namespace

Chart readPie(const Marks& marks) {
    const Disc disc = findDisc(marks);
    const auto [title, secondTitle] = titlesAbove(marks, disc.bounds.top);
    Chart chart{.type = ChartType::Pie,
                .title = title,
                .secondTitle = secondTitle,
                .series = {{"share"}},
                .precision = Precision{roundedUp(1.5 * disc.shareError())}};
    std::vector<Slice> slices = slicesOf(marks, disc, chart.doubts);
    std::ranges::sort(slices, {}, &Slice::order);
    for (const Slice& slice : slices) {
        std::get<Chart::Categories>(chart.x).push_back(slice.name);
        chart.series.front().values.emplace_back(simplestNear(slice.share, disc.shareError() / 2));
    }
    return chart;
}

} // namespace relic::lotus_pic
