#include "formats/drawings/lotus_pic/chart/readers.h"
#include "formats/drawings/lotus_pic/chart/series.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace relic::lotus_pic {
namespace {

// A drawn position may be off by this many units, because y is rounded and x is truncated.
constexpr double yError = 0.5;
constexpr double xError = 1;

std::optional<Axis> axisOf(const AxisLabels& labels) {
    const std::optional<int> power =
        labels.indicator.empty() ? 0 : powerOfIndicator(labels.indicator);
    if (!power) {
        throw UnreadableChart("the scale indicator " + labels.indicator + " is not known");
    }
    return Axis::calibrate(labels.ticks, *power);
}

Axis yAxisOf(const Frame& frame) {
    const std::optional<Axis> axis = axisOf(frame.y);
    if (!axis) {
        throw UnreadableChart("the labels of the y axis do not fit one scale");
    }
    return *axis;
}

/// The heights that the bars of one category have reached.
struct Stack {
    int last = 0;
    int highest = 0;
    int lowest = 0;
    std::optional<int> left;
};

class PlotReader {
public:
    PlotReader(const Marks& marks, const Frame& frame)
        : frame_(frame), y_(yAxisOf(frame)), series_(seriesIn(marks, frame)) {
        if (!any([](const Series& one) { return !one.bars.empty() || !one.points.empty(); })) {
            throw UnreadableChart("the frame holds no bars, lines or symbols");
        }
        // A scale that is taken from rounded ticks is off by as much as they are.
        const auto isLabelled = [&frame](int y) {
            return std::ranges::any_of(frame.y.ticks, [y](const Tick& tick) {
                return tick.position == y && tick.label.find_first_not_of('*') != std::string::npos;
            });
        };
        error_ = yError + (isLabelled(frame.box.top) && isLabelled(frame.box.bottom) ? 0 : 1);
    }

    Chart read() {
        const bool fits = frame_.x.indicator.empty() && (readCategories(0) || readCategories(1));
        if (!fits) {
            readScatter();
        }
        for (const Series& series : series_) {
            if (series.isClipped) {
                chart_.doubts.push_back(
                    fmt::format("series {} is cut off at the frame; its values beyond are left out",
                                series.name));
            }
        }
        for (const std::size_t column : atFrame_) {
            chart_.doubts.push_back(fmt::format(
                "series {} reaches the frame, where a value may be cut off", series_[column].name));
        }
        // Shortening a value to few digits can double its error.
        chart_.precision = y_.precisionOf((isStacked_ ? 4 : 2) * error_);
        return chart_;
    }

private:
    bool any(const std::function<bool(const Series&)>& test) const {
        return std::ranges::any_of(series_, test);
    }

    /// Starts the chart afresh, with its series but without any rows.
    void reset() {
        chart_ = {};
        atFrame_.clear();
        for (const Series& series : series_) {
            chart_.series.push_back({series.name});
        }
    }

    /// Adds a blank value to every series, and returns its index.
    std::size_t addRow() {
        for (ChartSeries& series : chart_.series) {
            series.values.emplace_back();
        }
        return chart_.series.front().values.size() - 1;
    }

    /// Sets a series' value to that at `y`, less that at `base`.
    void setValue(std::size_t row, std::size_t column, int y, std::optional<int> base = {}) {
        const double value = y_.valueAt(y) - (base ? y_.valueAt(*base) : 0);
        const double error = error_ * (y_.stepAt(y) + (base ? y_.stepAt(*base) : 0));
        chart_.series[column].values[row] = simplestNear(value, error);
        if ((y <= frame_.box.top || y >= frame_.box.bottom) &&
            std::abs(y_.valueAt(y)) > y_.stepAt(y)) {
            atFrame_.insert(column);
        }
    }

    /// Gives a tick for each category. If the axis has none, the longest series gives their places.
    std::vector<Tick> categories() const {
        std::vector<Tick> ticks = frame_.x.ticks;
        if (!ticks.empty()) {
            return ticks;
        }
        const auto count = [](const Series& one) { return one.bars.size() + one.points.size(); };
        const Series& longest = *std::ranges::max_element(series_, {}, count);
        for (std::size_t index = 0; index < count(longest); ++index) {
            int sum = 0;
            int parts = 0;
            for (const Series& one : series_) {
                if (count(one) == count(longest)) {
                    sum += one.bars.empty() ? one.points[index].x : one.bars[index].centre().x;
                    ++parts;
                }
            }
            ticks.push_back({sum / parts});
        }
        std::ranges::sort(ticks, {}, &Tick::position);
        return ticks;
    }

    /// Reads the data by category. Returns false unless the points run from left to right, each
    /// within `slack` of a tick.
    bool readCategories(int slack) {
        const std::vector<Tick> ticks = categories();
        reset();
        for (const Tick& tick : ticks) {
            std::get<Chart::Categories>(chart_.x).push_back(tick.label);
            addRow();
        }
        std::vector<Series> read = series_;
        for (std::size_t column = 0; column < read.size(); ++column) {
            const std::set ends(read[column].endsOnFrame.begin(), read[column].endsOnFrame.end());
            auto next = ticks.begin();
            for (const GridPoint point : read[column].points) {
                const auto tick = std::ranges::lower_bound(next, ticks.end(), point.x - slack, {},
                                                           &Tick::position);
                if (tick != ticks.end() && tick->position <= point.x + slack) {
                    setValue(static_cast<std::size_t>(tick - ticks.begin()), column, point.y);
                    next = tick + 1;
                } else if (ends.contains(point) && !isWithinHeight(point)) {
                    read[column].isClipped = true;
                } else {
                    return false;
                }
            }
        }
        series_ = std::move(read);
        readBars(ticks);
        const bool hasPoints = any([](const Series& one) { return !one.points.empty(); });
        const bool hasBars = any([](const Series& one) { return !one.bars.empty(); });
        chart_.type = !hasBars     ? ChartType::Line
                      : hasPoints  ? ChartType::Mixed
                      : isStacked_ ? ChartType::StackedBar
                                   : ChartType::Bar;
        return true;
    }

    bool isWithinHeight(GridPoint point) const {
        return point.y > frame_.box.top && point.y < frame_.box.bottom;
    }

    /// Finds the y of zero. It may have been rounded either way, so the y that most bars touch
    /// wins.
    int findBaseline() const {
        const double zero = std::clamp<double>(y_.positionOfZero().value_or(frame_.box.bottom),
                                               frame_.box.top, frame_.box.bottom);
        const auto votes = [this](int y) {
            std::ptrdiff_t count = 0;
            for (const Series& series : series_) {
                count += std::ranges::count_if(
                    series.bars, [y](const Box& bar) { return bar.top == y || bar.bottom == y; });
            }
            return count;
        };
        const auto nearest = static_cast<int>(std::lround(zero));
        return std::ranges::max({nearest, nearest - 1, nearest + 1}, {}, votes);
    }

    void readBars(const std::vector<Tick>& ticks) {
        const int baseline = findBaseline();
        std::vector<Stack> stacks(ticks.size());
        for (std::size_t column = 0; column < series_.size(); ++column) {
            std::optional<std::size_t> previous;
            for (const Box& bar : series_[column].bars) {
                const int x = bar.centre().x;
                auto tick = std::ranges::lower_bound(ticks, x, {}, &Tick::position);
                if (tick == ticks.end() ||
                    (tick != ticks.begin() && x - (tick - 1)->position < tick->position - x)) {
                    --tick;
                }
                const auto row = static_cast<std::size_t>(tick - ticks.begin());
                if (std::exchange(previous, row) == row) {
                    throw UnreadableChart("a series has two bars in one category");
                }
                if (stacks[row].left != bar.left) {
                    stacks[row] = {baseline, baseline, baseline, bar.left};
                }
                readBar(bar, baseline, stacks[row], row, column);
            }
        }
    }

    /// A bar starts where the last one ended, or at the top or the foot of its stack.
    void readBar(const Box& bar, int baseline, Stack& stack, std::size_t row, std::size_t column) {
        const std::array<std::pair<int, bool>, 4> starts{{{stack.last, true},
                                                          {stack.last, false},
                                                          {stack.highest, true},
                                                          {stack.lowest, false}}};
        for (const int slack : {0, 1}) {
            for (const auto& [start, isUpward] : starts) {
                if (std::abs((isUpward ? bar.bottom : bar.top) - start) > slack) {
                    continue;
                }
                const int end = isUpward ? bar.top : bar.bottom;
                setValue(row, column, end, start == baseline ? std::nullopt : std::optional(start));
                isStacked_ = isStacked_ || start != baseline;
                stack = {end, std::min(stack.highest, end), std::max(stack.lowest, end), bar.left};
                return;
            }
        }
        throw UnreadableChart("a bar stands neither on the axis nor on another bar");
    }

    /// Where a line leaves the frame and comes back, its two ends are not data points.
    static void dropClippedEnds(Series& series) {
        const std::set ends(series.endsOnFrame.begin(), series.endsOnFrame.end());
        std::vector<GridPoint> kept;
        for (std::size_t index = 0; index < series.points.size(); ++index) {
            if (index > 0 && index + 2 < series.points.size() &&
                ends.contains(series.points[index]) && ends.contains(series.points[index + 1])) {
                series.isClipped = true;
                ++index;
            } else {
                kept.push_back(series.points[index]);
            }
        }
        series.points = std::move(kept);
    }

    void readScatter() {
        const std::optional<Axis> x = axisOf(frame_.x);
        if (!x || any([](const Series& one) { return !one.bars.empty(); }) ||
            frame_.x.ticks.front().position != frame_.box.left) {
            throw UnreadableChart(
                "the data fits neither the ticks of the x axis nor a scale on it");
        }
        reset();
        chart_.type = ChartType::Xy;
        chart_.xPrecision = x->precisionOf(3 * xError);
        Chart::XValues& xValues = chart_.x.emplace<Chart::XValues>();
        std::ranges::for_each(series_, dropClippedEnds);
        // All series share one range of x, whose order is that of the longest series.
        std::vector<std::size_t> columns(series_.size());
        std::iota(columns.begin(), columns.end(), 0);
        std::ranges::sort(columns, {}, [this](std::size_t column) {
            return std::pair(SIZE_MAX - series_[column].points.size(), column);
        });
        std::map<int, std::vector<std::size_t>> rowsAt;
        for (const std::size_t column : columns) {
            std::map<int, std::size_t> used;
            for (const GridPoint point : series_[column].points) {
                std::vector<std::size_t>& rows = rowsAt[point.x];
                if (used[point.x] == rows.size()) {
                    xValues.push_back(
                        simplestNear(x->valueAt(point.x), xError * x->stepAt(point.x)));
                    rows.push_back(addRow());
                }
                setValue(rows[used[point.x]++], column, point.y);
            }
        }
    }

    const Frame& frame_;
    Axis y_;
    std::vector<Series> series_;
    double error_ = yError;
    Chart chart_;
    bool isStacked_ = false;
    /// The indices of the series that have a value on the frame.
    std::set<std::size_t> atFrame_;
};

} // namespace

Chart readPlot(const Marks& marks, const Frame& frame) {
    Chart chart = PlotReader(marks, frame).read();
    std::tie(chart.title, chart.secondTitle) = titlesAbove(marks, frame.box.top);
    chart.xTitle = frame.x.title;
    chart.yTitle = frame.y.title;
    const auto isSlanted = [&frame](const Segment& line) {
        return line.from.x != line.to.x && line.from.y != line.to.y &&
               frame.box.contains(line.to, 0);
    };
    if (std::ranges::any_of(marks.pens[0].segments, isSlanted) || !marks.pens[0].polygons.empty()) {
        chart.doubts.emplace_back("what the frame's own pen draws within it is not read as data");
    }
    return chart;
}

} // namespace relic::lotus_pic
