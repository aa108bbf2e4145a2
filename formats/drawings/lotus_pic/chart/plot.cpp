#include "formats/drawings/lotus_pic/chart/bars.h"
#include "formats/drawings/lotus_pic/chart/clipping.h"
#include "formats/drawings/lotus_pic/chart/readers.h"
#include "formats/drawings/lotus_pic/chart/series.h"
#include "formats/drawings/lotus_pic/chart/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace relic::lotus_pic {
namespace {

// A drawn position may be off by this many units, because y is rounded and the x of a tick is
// truncated.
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

class PlotReader {
public:
    PlotReader(const Marks& marks, const Frame& frame)
        : frame_(frame), y_(yAxisOf(frame)), series_(seriesIn(marks, frame)) {
        if (!hasBars() && !hasPoints()) {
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
        const bool isXy = frame_.startsWithXAxis && !hasBars() && axisOf(frame_.x);
        const bool fits =
            !isXy && frame_.x.indicator.empty() && (readCategories(0) || readCategories(1));
        if (!fits) {
            readScatter();
        }
        for (std::size_t column = 0; column < series_.size(); ++column) {
            addDataLabels(series_[column].dataLabels, rows_[column], chart_.series[column]);
            addDoubts(series_[column]);
        }
        // A range that only places data labels gets no column.
        std::erase_if(chart_.series, [](const ChartSeries& one) {
            return !one.hasLegend && !one.isBar && !one.hasLines && !one.hasSymbols;
        });
        const Box reach = reachOfData();
        const bool hidesZero = hasBars() && !y_.isLogarithmic() && !showsZero();
        chart_.yAxis = settingsOf(y_, frame_.y, reach.top, reach.bottom, isClipped() || hidesZero);
        // Shortening a value to few digits can double its error.
        chart_.precision = y_.precisionOf((isStacked_ ? 4 : 2) * error_);
        return chart_;
    }

private:
    bool hasBars() const {
        return std::ranges::any_of(series_, [](const Series& one) { return !one.bars.empty(); });
    }

    bool hasPoints() const {
        return std::ranges::any_of(series_, [](const Series& one) { return !one.points.empty(); });
    }

    bool isClipped() const { return std::ranges::any_of(series_, &Series::isClipped); }

    bool showsZero() const {
        const std::optional<double> zero = y_.positionOfZero();
        return zero && *zero >= frame_.box.top - 1 && *zero <= frame_.box.bottom + 1;
    }

    Box reachOfData() const {
        const Box& frame = frame_.box;
        Box reach{frame.right, frame.bottom, frame.left, frame.top};
        for (const Series& series : series_) {
            for (const GridPoint point : series.points) {
                reach = reach.with(point);
            }
            for (const Box& bar : series.bars) {
                reach = reach.with({bar.left, bar.top}).with({bar.right, bar.bottom});
            }
        }
        return reach;
    }

    void addDoubts(const Series& series) {
        if (series.isClipped) {
            chart_.doubts.push_back(fmt::format(
                "series {} is cut off at the frame; its values beyond are left out", series.name));
        } else if (!series.isDrawn()) {
            chart_.doubts.push_back(
                fmt::format("series {} has no bars, lines or symbols, so its values are left out",
                            series.name));
        }
    }

    /// Starts the chart afresh, with its series but without any rows.
    void reset() {
        chart_ = {};
        rows_.assign(series_.size(), {});
        std::ranges::transform(series_, std::back_inserter(chart_.series), styleOf);
    }

    /// Adds a blank value to every series, and returns its index.
    std::size_t addRow() {
        for (ChartSeries& series : chart_.series) {
            series.values.emplace_back();
        }
        return chart_.series.front().values.size() - 1;
    }

    /// Sets a series' value to that at the height of `mark`, less that at `base`.
    void setValue(std::size_t row, std::size_t column, GridPoint mark,
                  std::optional<int> base = {}) {
        const double value = y_.valueAt(mark.y) - (base ? y_.valueAt(*base) : 0);
        const double error = error_ * (y_.stepAt(mark.y) + (base ? y_.stepAt(*base) : 0));
        chart_.series[column].values[row] = simplestNear(value, error);
        rows_[column][mark] = row;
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
            dropClippedEnds(read[column], ticks, frame_.box, slack);
            auto next = ticks.begin();
            for (const GridPoint point : read[column].points) {
                const auto tick = std::ranges::lower_bound(next, ticks.end(), point.x - slack, {},
                                                           &Tick::position);
                if (tick == ticks.end() || tick->position > point.x + slack) {
                    return false;
                }
                setValue(static_cast<std::size_t>(tick - ticks.begin()), column, point);
                next = tick + 1;
            }
        }
        series_ = std::move(read);
        readBars(ticks);
        chart_.type = !hasBars()    ? ChartType::Line
                      : hasPoints() ? ChartType::Mixed
                      : isStacked_  ? ChartType::StackedBar
                                    : ChartType::Bar;
        chart_.xAxis.hasGrid = frame_.x.hasGrid;
        chart_.labelSkip = labelSkipOf(std::get<Chart::Categories>(chart_.x));
        return true;
    }

    void readBars(const std::vector<Tick>& ticks) {
        for (const BarSpan& bar : spansOfBars(series_, ticks, frame_.box, y_)) {
            isStacked_ = isStacked_ || bar.base.has_value();
            if (bar.isCutOff) {
                series_[bar.column].isClipped = true;
                rows_[bar.column][bar.end] = bar.row;
            } else {
                setValue(bar.row, bar.column, bar.end, bar.base);
            }
        }
    }

    void readScatter() {
        const std::optional<Axis> x = axisOf(frame_.x);
        if (!x || hasBars() || frame_.x.ticks.front().position != frame_.box.left) {
            throw UnreadableChart(
                "the data fits neither the ticks of the x axis nor a scale on it");
        }
        reset();
        chart_.type = ChartType::Xy;
        chart_.xPrecision = x->precisionOf(3 * xError);
        Chart::XValues& xValues = chart_.x.emplace<Chart::XValues>();
        dropClippedXyEnds(series_, frame_);
        const Box reach = reachOfData();
        chart_.xAxis = settingsOf(*x, frame_.x, reach.left, reach.right, isClipped());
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
                setValue(rows[used[point.x]++], column, point);
            }
        }
    }

    const Frame& frame_;
    Axis y_;
    std::vector<Series> series_;
    double error_ = yError;
    Chart chart_;
    bool isStacked_ = false;
    /// Each series has an entry here.
    std::vector<MarkRows> rows_;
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
