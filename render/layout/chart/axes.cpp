#include "render/layout/chart/axes.h"

namespace relic::chart_layout {
namespace {

constexpr Point toLeft{-1, 0};
constexpr Point toRight{1, 0};
constexpr Point toTop{0, -1};
constexpr Point toBottom{0, 1};

constexpr Color gridColor = Color::rgb(0xC4C4C4);
constexpr double tickLength = 20;
constexpr double minorTickLength = 11;
constexpr double leastTickPitch = 24;
constexpr double labelDistance = 36;
constexpr double titleGap = 30;
constexpr double maxLabelWidth = 800;
/// A side without labels keeps this much room, for those of its neighbours and for balance.
constexpr double leastDepth = 40;

/// Where there are two y axes, one that serves a single series is labelled in its colour.
Color colorOfAxis(const Plot& plot, bool isSecond) {
    const auto usesIt = [isSecond](const PlotSeries& series) {
        return series.source->isOnSecondAxis == isSecond;
    };
    if (plot.y.ticks.empty() || plot.secondY.ticks.empty() ||
        std::ranges::count_if(plot.series, usesIt) != 1) {
        return black;
    }
    return penAt(std::ranges::find_if(plot.series, usesIt)->source->position);
}

} // namespace

double Axes::Side::depth() const {
    const double titleDepth = title.lines.empty() ? 0 : titleGap + title.height();
    return std::max(labelDistance + labels.depth + titleDepth, leastDepth);
}

Axes::Axes(const Plot& plot, bool isHorizontal, const Rect& area)
    : frame_{area, isHorizontal},
      sides_{{{&plot.x, true, isHorizontal ? toLeft : toBottom},
              {&plot.y, false, isHorizontal ? toBottom : toLeft, colorOfAxis(plot, false)},
              {&plot.secondY, false, isHorizontal ? toTop : toRight, colorOfAxis(plot, true)}}} {
    fitFrame(area);
}

// The frame's width decides how the level labels are arranged, and so its height, which decides how
// the upright sides are arranged, and so the width. The search starts from the whole area and only
// ever takes room away, so it settles.
void Axes::fitFrame(const Rect& area) {
    Rect& rect = frame_.rect;
    rect = area.grown(-leastDepth);
    for (Rect last; rect != last;) {
        last = rect;
        for (Side& side : sides_) {
            const double length = side.isUpright() ? rect.height() : rect.width();
            side.title = fitTitle(side.axis->title, textSizes.front(), length);
            side.labels = side.isUpright() ? arrangeDown(*side.axis, length, maxLabelWidth)
                                           : arrangeAcross(*side.axis, rect);
            // Whole units limit the number of rounds.
            const double depth = std::ceil(side.depth());
            if (side.outward == toLeft) {
                rect.left = std::max(rect.left, area.left + depth);
            } else if (side.outward == toRight) {
                rect.right = std::min(rect.right, area.right - depth);
            } else if (side.outward == toTop) {
                rect.top = std::max(rect.top, area.top + depth);
            } else {
                rect.bottom = std::min(rect.bottom, area.bottom - depth);
            }
        }
    }
}

Point Axes::pointOn(const Side& side, double along, double across) const {
    if (side.isX) {
        return frame_.at(along, across);
    }
    const bool isAtEndOfX = dot(side.outward, frame_.xDirection()) > 0;
    return frame_.at(isAtEndOfX ? 1 - across : across, along);
}

/// Categories that are too close for a tick each have ticks only at their labels.
std::vector<Tick> Axes::marksOf(const Side& side) const {
    const std::vector<Tick>& ticks = side.axis->ticks;
    if (!side.axis->hasCategories) {
        return ticks;
    }
    const std::vector<AxisLabel>& labels = side.labels.labels;
    const auto room = static_cast<std::size_t>(frame_.xLength() / leastTickPitch);
    std::vector<Tick> marks;
    if (ticks.size() <= room) {
        for (const Tick& tick : ticks) {
            const bool hasLabel = std::ranges::binary_search(labels, tick.at, {}, &AxisLabel::at);
            marks.push_back({.at = tick.at, .isMinor = labels.empty() ? tick.isMinor : !hasLabel});
        }
    } else if (labels.empty()) {
        constexpr std::size_t marksWithoutLabels = 10;
        const std::size_t stride = ticks.size() / marksWithoutLabels + 1;
        for (std::size_t index = 0; index < ticks.size(); index += stride) {
            marks.push_back({ticks[index].at});
        }
    } else {
        for (const AxisLabel& label : labels) {
            marks.push_back({label.at});
        }
    }
    return marks;
}

void Axes::drawGrid(Items& items) const {
    for (const Side& side : sides_) {
        for (const Tick& tick : marksOf(side)) {
            if (side.axis->hasGrid && !tick.isMinor) {
                items.push_back(lineThrough({pointOn(side, tick.at), pointOn(side, tick.at, 1)},
                                            gridColor, thinLineWidth));
            }
        }
    }
}

void Axes::drawText(Items& items, const Side& side) const {
    const Point baseline = side.labels.baseline;
    for (const auto& [at, text, offset] : side.labels.labels) {
        double distance = labelDistance + offset;
        HorizontalAnchor anchor = HorizontalAnchor::Right;
        if (side.outward == toRight) {
            anchor = HorizontalAnchor::Left;
        } else if (!side.isUpright()) {
            distance += text.height() / 2 * baseline.x;
            anchor = baseline == rightward ? HorizontalAnchor::Centre : HorizontalAnchor::Right;
        }
        text.draw(items, pointOn(side, at) + side.outward * distance, anchor, side.color, baseline);
    }
    const double distance = side.depth() - side.title.height() / 2;
    side.title.draw(items, pointOn(side, 0.5) + side.outward * distance, HorizontalAnchor::Centre,
                    side.color, side.isUpright() ? upward : rightward);
}

void Axes::draw(Items& items) const {
    items.push_back({Shape{.path = Path::rectangle(frame_.rect), .stroke = strokeIn(black)}});
    for (const Side& side : sides_) {
        if (const std::optional<double> zero = side.axis->zero) {
            items.push_back(
                lineThrough({pointOn(side, *zero), pointOn(side, *zero, 1)}, black, thinLineWidth));
        }
        for (const Tick& tick : marksOf(side)) {
            const Point start = pointOn(side, tick.at);
            const double length = tick.isMinor ? minorTickLength : tickLength;
            items.push_back(lineThrough({start, start + side.outward * length}));
        }
        drawText(items, side);
    }
}

} // namespace relic::chart_layout
