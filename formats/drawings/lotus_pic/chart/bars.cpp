#include "formats/drawings/lotus_pic/chart/bars.h"

#include <algorithm>
#include <array>
#include <utility>

namespace relic::lotus_pic {
namespace {

/// 1-2-3 ends a bar this far outside the frame if its value is beyond the scale.
constexpr int overshoot = 35;

/// The heights that the bars of one category have reached.
struct Stack {
    int last = 0;
    int highest = 0;
    int lowest = 0;
    std::optional<int> left;
    bool isEmpty = true;
};

/// Rounding can put the last value of the scale one unit outside the frame.
bool isBeyond(const Box& frame, int y) {
    return y < frame.top - 1 || y > frame.bottom + 1;
}

/// Finds the y that bars stand on. Zero may have been rounded either way, and a zero beyond the
/// scale may be drawn on the frame or outside it, so the y that most bars touch wins.
int findBaseline(const std::vector<Series>& all, const Box& frame, const Axis& axis) {
    const double zero = axis.positionOfZero().value_or(frame.bottom + overshoot);
    const auto nearestWithin = [&](int margin) {
        return static_cast<int>(
            std::lround(std::clamp<double>(zero, frame.top - margin, frame.bottom + margin)));
    };
    const auto votes = [&all](int y) {
        std::ptrdiff_t count = 0;
        for (const Series& series : all) {
            count += std::ranges::count_if(
                series.bars, [y](const Box& bar) { return bar.top == y || bar.bottom == y; });
        }
        return count;
    };
    const int nearest = nearestWithin(0);
    return std::ranges::max({nearest, nearest - 1, nearest + 1, nearestWithin(overshoot)}, {},
                            votes);
}

std::size_t nearestTick(const std::vector<Tick>& ticks, int x) {
    auto tick = std::ranges::lower_bound(ticks, x, {}, &Tick::position);
    if (tick == ticks.end() ||
        (tick != ticks.begin() && x - (tick - 1)->position < tick->position - x)) {
        --tick;
    }
    return static_cast<std::size_t>(tick - ticks.begin());
}

/// Gives the y of a bar's base and of its end. A bar starts where the last one ended, or at the top
/// or the foot of its stack.
std::pair<int, int> baseAndEnd(const Box& bar, const Stack& stack) {
    const std::array<std::pair<int, bool>, 4> bases{
        {{stack.last, true}, {stack.last, false}, {stack.highest, true}, {stack.lowest, false}}};
    for (const int slack : {0, 1}) {
        for (const auto& [base, isUpward] : bases) {
            if (std::abs((isUpward ? bar.bottom : bar.top) - base) <= slack) {
                return {base, isUpward ? bar.top : bar.bottom};
            }
        }
    }
    throw UnreadableChart("a bar stands neither on the axis nor on another bar");
}

} // namespace

std::vector<BarSpan> spansOfBars(const std::vector<Series>& series, const std::vector<Tick>& ticks,
                                 const Box& frame, const Axis& y) {
    const int baseline = findBaseline(series, frame, y);
    const std::optional<double> zero = y.positionOfZero();
    const bool isBaselineZero =
        zero && !isBeyond(frame, baseline) && std::abs(*zero - baseline) < 2;
    std::vector<Stack> stacks(ticks.size());
    std::vector<BarSpan> spans;
    for (std::size_t column = 0; column < series.size(); ++column) {
        std::optional<std::size_t> previous;
        for (const Box& bar : series[column].bars) {
            const std::size_t row = nearestTick(ticks, bar.centre().x);
            if (std::exchange(previous, row) == row) {
                throw UnreadableChart("a series has two bars in one category");
            }
            Stack& stack = stacks[row];
            if (stack.left != bar.left) {
                stack = {baseline, baseline, baseline, bar.left};
            }
            const auto [base, end] = baseAndEnd(bar, stack);
            const bool isOnAxis = stack.isEmpty || (base == baseline && isBaselineZero);
            spans.push_back({
                .row = row,
                .column = column,
                .end = {bar.centre().x, end},
                .base = isOnAxis ? std::nullopt : std::optional(base),
                .isCutOff = isBeyond(frame, end) || (!isOnAxis && isBeyond(frame, base)),
            });
            stack = {end, std::min(stack.highest, end), std::max(stack.lowest, end), bar.left,
                     false};
        }
    }
    return spans;
}

} // namespace relic::lotus_pic
