#include "render/layout/chart/pie_labels.h"

#include <fmt/core.h>

#include <numeric>

namespace relic::chart_layout {
namespace {

constexpr Color leaderColor = Color::rgb(0x707070);
constexpr double maxWidth = 700;
/// A label is this far from its slice.
constexpr double gap = 34;
/// A column of labels is this far from the pie.
constexpr double columnDistance = 190;

/// A long name is cut short, but the percentage never is.
TextBlock textOf(const PieLabel& label, double size) {
    if (isBlank(label.name)) {
        return wrapText(label.percentage, size, maxWidth);
    }
    constexpr std::size_t maxNameLines = 3;
    const TextBlock name = wrapText(label.name, size, maxWidth, maxNameLines);
    const std::string share = fmt::format("({})", label.percentage);
    const TextBlock ending = wrapText(name.lines.back() + ' ' + share, size, maxWidth);
    TextBlock text = name;
    if (ending.isCut) {
        text.lines.push_back(share);
        text.width = std::max(text.width, wrapText(share, size, maxWidth).width);
    } else {
        text.lines.back() = ending.lines.front();
        text.width = std::max(text.width, ending.width);
    }
    return text;
}

/// Returns the way from a slice to the start of its label. A straight line that would cross the pie
/// bends round it.
std::vector<Point> leaderOf(Point direction, double rim, double radius, Point end) {
    const Point elbow = direction * (radius + gap);
    std::vector<Point> points{direction * rim, elbow};
    if (dot(end - elbow, direction) < 0) {
        const double x = std::copysign(radius + gap, end.x);
        const double onTangent = elbow.y - (x - elbow.x) * direction.x / direction.y;
        const bool isBetween = (onTangent - elbow.y) * (end.y - onTangent) > 0;
        points.push_back({x, isBetween ? onTangent : elbow.y});
    }
    points.push_back(end);
    return points;
}

} // namespace

PieLabels::PieLabels(const std::vector<PieLabel>& labels, const Rect& area) : area_(area) {
    const auto firstOnLeft =
        std::ranges::find_if(labels, [](const PieLabel& label) { return label.direction.x < 0; });
    const std::vector<PieLabel> onRight(labels.begin(), firstOnLeft);
    const std::vector<PieLabel> onLeft(labels.rbegin(), std::make_reverse_iterator(firstOnLeft));
    for (const double size : textSizes) {
        left_ = fit(onLeft, size);
        right_ = fit(onRight, size);
        if (count() == labels.size()) {
            break;
        }
    }
    double width = 0;
    double height = 0;
    for (const Side* side : {&left_, &right_}) {
        for (const Entry& entry : *side) {
            width = std::max(width, entry.text.width);
            height = std::max(height, entry.text.height());
        }
    }
    radius_ = std::min(area.height() / 2 - height - gap, area.width() / 2 - width - columnDistance);
}

/// Keeps as many of the heaviest labels as the area's height has room for.
PieLabels::Side PieLabels::fit(const std::vector<PieLabel>& labels, double size) const {
    std::vector<std::size_t> order(labels.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](std::size_t index) { return std::pair(-labels[index].weight, index); });
    double room = area_.height();
    const auto end = std::ranges::find_if(order, [&](std::size_t index) {
        room -= textOf(labels[index], size).height();
        return room < 0;
    });
    order.erase(end, order.end());
    std::ranges::sort(order);
    Side side;
    for (const std::size_t index : order) {
        side.push_back({labels[index], textOf(labels[index], size)});
    }
    return side;
}

/// Returns how far below the centre each label's middle is. Labels that would overlap join in a
/// run, which is centred on where they want to be.
std::vector<double> PieLabels::levelsOf(const Side& side) const {
    struct Run {
        std::size_t count;
        double height;
        /// This sums the tops that the run would have if each label had its way.
        double wantedTops;
    };
    const auto topOf = [limit = area_.height() / 2](const Run& run) {
        const double wanted = run.wantedTops / static_cast<double>(run.count);
        return std::max(std::min(wanted, limit - run.height), -limit);
    };
    std::vector<Run> runs;
    for (const auto& [label, text] : side) {
        const double half = text.height() / 2;
        Run run{1, text.height(), label.direction.y * (radius_ * label.reach + gap + half) - half};
        while (!runs.empty() && topOf(runs.back()) + runs.back().height > topOf(run)) {
            const Run& above = runs.back();
            run = {above.count + run.count, above.height + run.height,
                   above.wantedTops + run.wantedTops -
                       above.height * static_cast<double>(run.count)};
            runs.pop_back();
        }
        runs.push_back(run);
    }
    std::vector<double> levels;
    for (const Run& run : runs) {
        double top = topOf(run);
        for (std::size_t member = 0; member < run.count; ++member) {
            const double height = side[levels.size()].text.height();
            levels.push_back(top + height / 2);
            top += height;
        }
    }
    return levels;
}

void PieLabels::drawSide(Items& items, const Side& side, double sign) const {
    const std::vector<double> levels = levelsOf(side);
    bool isCrowded = false;
    for (std::size_t index = 1; index < side.size(); ++index) {
        const double least = (side[index - 1].text.height() + side[index].text.height()) / 2;
        isCrowded = isCrowded || levels[index] - levels[index - 1] < least + 1;
    }
    const Point centre = centreOf(area_);
    for (std::size_t index = 0; index < side.size(); ++index) {
        const auto& [label, text] = side[index];
        const double rim = radius_ * label.reach;
        double distance = radius_ + columnDistance;
        if (isCrowded) {
            const Point end{sign * (distance - gap / 2), levels[index]};
            const Path leader = Path::polyline(leaderOf(label.direction, rim, radius_, end));
            items.push_back(
                {Shape{.path = leader.transformed(Matrix::translation(centre.x, centre.y)),
                       .stroke = strokeIn(leaderColor, thinLineWidth)}});
        } else {
            // The corner of the label that is nearest to the pie keeps its distance.
            const double level = std::max(std::abs(levels[index]) - text.height() / 2, 0.0);
            distance = std::sqrt(std::max((rim + gap) * (rim + gap) - level * level, gap * gap));
        }
        text.draw(items, centre + Point{sign * distance, levels[index]},
                  sign > 0 ? HorizontalAnchor::Left : HorizontalAnchor::Right);
    }
}

void PieLabels::draw(Items& items) const {
    // The label of the only slice is centred below it.
    if (count() == 1) {
        const TextBlock& text = (right_.empty() ? left_ : right_).front().text;
        text.draw(items, centreOf(area_) + Point{0, radius_ + gap + text.height() / 2});
        return;
    }
    drawSide(items, right_, 1);
    drawSide(items, left_, -1);
}

} // namespace relic::chart_layout
