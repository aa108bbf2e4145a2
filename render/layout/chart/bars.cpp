#include "render/layout/chart/bars.h"

namespace relic::chart_layout {
namespace {

/// The bars of a category fill this share of its room.
constexpr double filledShare = 0.72;
constexpr double maxBarWidth = 420;
constexpr double leastBarWidth = 3;

/// Categories that are too many for a bar each share their room in groups of this size.
std::size_t groupSize(const Plot& plot, const Frame& frame) {
    const double needed = static_cast<double>(plot.count * plot.lanes) * leastBarWidth;
    return std::max<std::size_t>(static_cast<std::size_t>(std::ceil(needed / frame.xLength())), 1);
}

/// Returns the shares of the x axis between which a bar stands.
Range sidesOf(const Plot& plot, const Frame& frame, std::size_t lane, std::size_t index) {
    const std::size_t group = groupSize(plot, frame);
    const std::size_t first = index - index % group;
    const auto count = static_cast<double>(plot.count);
    const auto lanes = static_cast<double>(plot.lanes);
    const double room = static_cast<double>(std::min(group, plot.count - first)) / count;
    // Gaps between very thin bars would only make the picture shimmer.
    const bool hasGaps = room * frame.xLength() > 4 * leastBarWidth * lanes;
    const double width =
        std::min(room * (hasGaps ? filledShare : 1) / lanes, maxBarWidth / frame.xLength());
    const double centre = static_cast<double>(first) / count + room / 2;
    const double start = centre + width * (static_cast<double>(lane) - lanes / 2);
    return {start, start + width};
}

/// Draws a white zigzag across a bar, near the end of the scale that is at the share `edge`.
void drawBreak(Items& items, const Frame& frame, const Range& sides, double edge) {
    constexpr double distance = 46;
    constexpr double thickness = 20;
    constexpr double toothWidth = 26;
    constexpr double toothHeight = 18;
    const Point inward = frame.yDirection() * (edge > 0 ? -1 : 1);
    const int teeth = std::max(static_cast<int>(sides.span() * frame.xLength() / toothWidth), 1);
    std::vector<Point> outer;
    std::vector<Point> inner;
    for (int tooth = 0; tooth <= teeth; ++tooth) {
        const Point onEdge = frame.at(sides.low + sides.span() * tooth / teeth, edge);
        outer.push_back(onEdge + inward * (distance + toothHeight * (tooth % 2)));
        inner.insert(inner.begin(), outer.back() + inward * thickness);
    }
    Path gap = Path::polyline(outer);
    gap.extend(Path::polyline(inner));
    gap.close();
    // The white outline also takes out that of a bar in black and white.
    items.push_back({Shape{gap, Fill{white}, strokeIn(white, 6)}});
    items.push_back(lineThrough(outer, black, thinLineWidth));
    items.push_back(lineThrough(inner, black, thinLineWidth));
}

void drawArrowhead(Items& items, const Frame& frame, const Range& sides, double edge, Color color) {
    constexpr double size = 36;
    const Point inward = frame.yDirection() * (edge > 0 ? -1 : 1);
    const Point tip = frame.at(sides.low + sides.span() / 2, edge) + inward * (size / 4);
    const Point half = frame.xDirection() * (std::min(size, sides.span() * frame.xLength()) / 2);
    const Point back = tip + inward * (size * 0.7);
    items.push_back(lineThrough({back - half, tip, back + half}, color, seriesLineWidth));
}

class Lane {
public:
    Lane(const Plot& plot, const Frame& frame, std::size_t lane)
        : plot_(plot), frame_(frame), lane_(lane) {
        for (const PlotSeries& series : plot.series) {
            if (series.kind == SeriesKind::Bars && series.lane == lane) {
                series_.push_back(&series);
            }
        }
    }

    /// Of a group, the categories that reach highest and lowest hide all the others.
    void drawGroup(Items& items, std::size_t first, std::size_t end) const {
        std::size_t highest = first;
        std::size_t lowest = first;
        for (std::size_t index = first + 1; index < end; ++index) {
            const Range reach = reachOf(index);
            highest = reach.high > reachOf(highest).high ? index : highest;
            lowest = reach.low < reachOf(lowest).low ? index : lowest;
        }
        if (lowest != highest) {
            drawStack(items, lowest);
        }
        drawStack(items, highest);
    }

private:
    Range reachOf(std::size_t index) const {
        Range reach;
        for (const PlotSeries* series : series_) {
            if (const std::optional<PlotValue>& value = series->values[index]) {
                reach.include(value->base);
                reach.include(value->y);
            }
        }
        return reach;
    }

    void drawStack(Items& items, std::size_t index) const {
        bool isVisible = false;
        for (const PlotSeries* series : series_) {
            const Rect box = series->values[index] ? barBox(plot_, frame_, *series, index) : Rect();
            if (box.hasArea()) {
                items.push_back(
                    {Shape{Path::rectangle(box), Fill{penAt(series->source->position)}}});
                isVisible = true;
            }
        }
        const Range sides = sidesOf(plot_, frame_, lane_, index);
        for (const PlotSeries* series : series_) {
            const std::optional<PlotValue>& value = series->values[index];
            if (!value || value->isCovered || isOnScale(value->y)) {
                continue;
            }
            const double edge = value->y > 1 ? 1 : 0;
            if (isVisible && value->isNegative == (value->y < 0)) {
                drawBreak(items, frame_, sides, edge);
            } else if (!isVisible) {
                drawArrowhead(items, frame_, sides, edge, penAt(series->source->position));
            }
        }
    }

    const Plot& plot_;
    const Frame& frame_;
    std::size_t lane_;
    std::vector<const PlotSeries*> series_;
};

} // namespace

Rect barBox(const Plot& plot, const Frame& frame, const PlotSeries& series, std::size_t index) {
    const PlotValue& value = series.values[index].value();
    const Range sides = sidesOf(plot, frame, series.lane, index);
    Rect box;
    box.include(frame.at(sides.low, std::clamp(value.base, 0.0, 1.0)));
    box.include(frame.at(sides.high, std::clamp(value.y, 0.0, 1.0)));
    return box;
}

void drawBars(Items& items, const Plot& plot, const Frame& frame) {
    const std::size_t group = groupSize(plot, frame);
    for (std::size_t number = 0; number < plot.lanes; ++number) {
        const Lane lane(plot, frame, number);
        for (std::size_t first = 0; first < plot.count; first += group) {
            lane.drawGroup(items, first, std::min(first + group, plot.count));
        }
    }
}

} // namespace relic::chart_layout
