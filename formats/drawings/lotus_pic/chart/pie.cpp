#include "formats/drawings/lotus_pic/chart/disc.h"
#include "formats/drawings/lotus_pic/chart/frame.h"
#include "formats/drawings/lotus_pic/chart/readers.h"
#include "formats/drawings/lotus_pic/chart/wedges.h"

#include <algorithm>

namespace relic::lotus_pic {
namespace {

/// A label lies beside its slice, or no more than this part of a turn away.
constexpr double labelDrift = 0.05;

struct Slice {
    std::string name;
    /// The index of the slice's label among the drawing's texts.
    std::size_t order = 0;
    double angle = 0;
    /// The share that the label states, and half of that number's last place.
    std::optional<double> statedShare;
    double statedError = 0;
    double share = 0;
    bool isPulledOut = false;

    bool agreesWithLabel(double error) const {
        return !statedShare || std::abs(*statedShare - share) <= statedError + error;
    }
};

struct Pie {
    int top = 0;
    double shareError = 0;
    std::vector<Slice> slices;
    std::vector<std::string> doubts;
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
std::vector<Slice> labelsOf(const Marks& marks, GridPoint centre) {
    std::vector<Slice> labels;
    for (std::size_t order = 0; order < marks.labels.size(); ++order) {
        const Label& label = marks.labels[order];
        Slice slice = sliceOf(label.text->content);
        slice.order = order;
        slice.angle = angleOf(centre, label.place);
        if (slice.statedShare || (label.followsShape && !label.text->font.bold)) {
            labels.push_back(slice);
        }
    }
    if (std::ranges::any_of(labels,
                            [](const Slice& slice) { return slice.statedShare.has_value(); })) {
        std::erase_if(labels, [](const Slice& slice) { return !slice.statedShare; });
    }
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
        return slice.agreesWithLabel(error);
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
    std::vector<Slice> labels = labelsOf(marks, disc.bounds.centre());
    std::ranges::sort(labels, {}, [](const Slice& one) { return std::pair(one.angle, one.order); });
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

/// Reads a pie whose slices and labels are drawn one by one, in the same order.
std::optional<Pie> pieOfWedges(const Marks& marks) {
    const std::vector<Wedge> wedges = wedgesOf(marks);
    if (wedges.empty()) {
        return std::nullopt;
    }
    std::vector<double> radii;
    std::ranges::transform(wedges, std::back_inserter(radii), &Wedge::radius);
    std::ranges::sort(radii);
    Pie pie{.top = marks.page.bottom,
            .shareError = shareErrorAt(radii[radii.size() / 2]),
            .slices = labelsOf(marks, wedges.front().centre)};
    if (pie.slices.size() != wedges.size()) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < wedges.size(); ++index) {
        const Wedge& wedge = wedges[index];
        Slice& slice = pie.slices[index];
        slice.share = wedge.sweep;
        slice.isPulledOut = wedge.isPulledOut;
        const double angle = angleOf(wedge.centre, marks.labels[slice.order].place);
        const double drift = std::abs(std::remainder(angle - wedge.bisector, 1)) - wedge.sweep / 2;
        if (drift > labelDrift || !slice.agreesWithLabel(pie.shareError)) {
            return std::nullopt;
        }
        pie.top = std::min(pie.top, wedge.centre.y - static_cast<int>(wedge.radius));
    }
    return pie;
}

/// Reads a pie that is drawn in any other order, by pairing its cuts with the labels around it.
Pie pieOfDisc(const Marks& marks) {
    const Disc disc = findDisc(marks);
    Pie pie{disc.bounds.top, disc.shareError()};
    pie.slices = slicesOf(marks, disc, pie.doubts);
    std::ranges::sort(pie.slices, {}, &Slice::order);
    return pie;
}

} // namespace

Chart readPie(const Marks& marks) {
    const std::optional<Pie> ofWedges = pieOfWedges(marks);
    const Pie pie = ofWedges ? *ofWedges : pieOfDisc(marks);
    const auto [title, secondTitle] = titlesAbove(marks, pie.top);
    Chart chart{.type = ChartType::Pie,
                .title = title,
                .secondTitle = secondTitle,
                .series = {{"share"}},
                .precision = Precision{roundedUp(1.5 * pie.shareError)},
                .doubts = pie.doubts};
    const bool hasPulledOut = std::ranges::any_of(pie.slices, &Slice::isPulledOut);
    for (const Slice& slice : pie.slices) {
        std::get<Chart::Categories>(chart.x).push_back(slice.name);
        chart.series.front().values.emplace_back(simplestNear(slice.share, pie.shareError / 2));
        if (hasPulledOut) {
            chart.slices.push_back({.isPulledOut = slice.isPulledOut});
        }
    }
    return chart;
}

} // namespace relic::lotus_pic
