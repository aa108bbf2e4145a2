#include "render/layout/chart/plot.h"

#include "formats/model/number_format.h"
#include "render/layout/chart/text_block.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::chart_layout {
namespace {

constexpr int maxSteps = 10;
constexpr int maxStepsForWideLabels = 6;

class PlotBuilder {
public:
    explicit PlotBuilder(const Chart& chart) : chart_(chart) {
        plot_.count = std::visit([](const auto& x) { return x.size(); }, chart.x);
        const auto* xValues = std::get_if<Chart::XValues>(&chart.x);
        if (chart.type == ChartType::Xy && xValues != nullptr) {
            scaleX(*xValues);
        } else {
            for (const ChartSeries& series : chart.series) {
                plot_.count = std::max(plot_.count, series.values.size());
            }
            placeCategories();
        }
        addSeries();
        plot_.y = scaleY(chart.yAxis, false);
        plot_.secondY = scaleY(chart.secondYAxis, true);
        plot_.x.title = chart.xTitle;
        plot_.y.title = chart.yTitle;
        // A title alone would suggest an axis that is not there.
        plot_.secondY.title = plot_.secondY.ticks.empty() ? "" : chart.secondYTitle;
    }

    Plot finish(Report& report) {
        if (leftOut_ > 0) {
            report.warn(
                fmt::format("a logarithmic scale cannot show values at or below zero, so {} "
                            "{} left out of the graph",
                            leftOut_, leftOut_ == 1 ? "point is" : "points are"));
        }
        return std::move(plot_);
    }

private:
    void addSeries() {
        std::array<std::optional<std::size_t>, 2> laneOfAxis;
        for (const ChartSeries& source : chart_.series) {
            PlotSeries series{.source = &source, .kind = kindOf(chart_, source)};
            if (series.kind == SeriesKind::Bars) {
                std::optional<std::size_t>& lane = laneOfAxis.at(source.isOnSecondAxis ? 1 : 0);
                if (!lane || chart_.type != ChartType::StackedBar) {
                    lane = plot_.lanes++;
                }
                series.lane = *lane;
            }
            series.values.resize(plot_.count);
            plot_.series.push_back(std::move(series));
        }
    }

    std::string categoryAt(std::size_t index) const {
        if (const auto* names = std::get_if<Chart::Categories>(&chart_.x)) {
            return index < names->size() ? (*names)[index] : "";
        }
        const auto& numbers = std::get<Chart::XValues>(chart_.x);
        return index < numbers.size() ? formatNumber(numbers[index], chart_.xAxis.format) : "";
    }

    void placeCategories() {
        plot_.x = {.hasGrid = chart_.xAxis.hasGrid, .hasCategories = true};
        const auto count = static_cast<double>(plot_.count);
        const bool reachesEdges = chart_.type == ChartType::Area && plot_.count > 1;
        for (std::size_t index = 0; index < plot_.count; ++index) {
            const auto place = static_cast<double>(index);
            const double share = reachesEdges ? place / (count - 1) : (place + 0.5) / count;
            xShares_.emplace_back(share);
            const bool isSkipped = index % std::max(chart_.labelSkip, 1U) != 0;
            plot_.x.ticks.push_back({share, isSkipped ? "" : categoryAt(index), isSkipped});
        }
    }

    /// Labels that stand side by side need fewer ticks if they are wide.
    static Scale scaleOf(const ChartAxis& axis, const Measure& measure, const Range& range,
                         bool runsAcross) {
        constexpr double usualLength = 2600;
        Scale scale = chooseScale(axis, measure, range, maxSteps);
        double width = 0;
        for (const Tick& tick : scale.ticks) {
            const double size = textSizes.front();
            width += tick.isMinor ? 0 : wrapText(tick.label, size, usualLength).width + size;
        }
        return runsAcross && width > usualLength
                   ? chooseScale(axis, measure, range, maxStepsForWideLabels)
                   : scale;
    }

    static Axis axisOf(const ChartAxis& source, const Measure& measure, const Scale& scale) {
        Axis axis{.ticks = scale.ticks, .hasGrid = source.hasGrid};
        for (Tick& tick : axis.ticks) {
            tick.at = std::clamp(scale.shareOf(tick.at), 0.0, 1.0);
        }
        if (const double zero = scale.shareOf(measure.zero()); zero > 0 && zero < 1) {
            axis.zero = zero;
        }
        return axis;
    }

    void scaleX(const Chart::XValues& xValues) {
        // An x value without a point does not stretch the scale.
        std::vector<const Decimal*> used;
        for (std::size_t index = 0; index < xValues.size(); ++index) {
            if (std::ranges::any_of(chart_.series, [index](const ChartSeries& series) {
                    return index < series.values.size() && series.values[index];
                })) {
                used.push_back(&xValues[index]);
            }
        }
        const Measure measure(chart_.xAxis, used);
        Range range;
        for (const Decimal* number : used) {
            if (const std::optional<double> x = measure.of(*number)) {
                range.include(*x);
            }
        }
        const Scale scale = scaleOf(chart_.xAxis, measure, range, !chart_.isHorizontal);
        plot_.x = axisOf(chart_.xAxis, measure, scale);
        for (const Decimal& number : xValues) {
            const std::optional<double> x = measure.of(number);
            xShares_.push_back(x ? std::optional(scale.shareOf(*x)) : std::nullopt);
        }
    }

    /// Gives the values of one category their coordinates, and stacks them.
    void measureCategory(std::span<PlotSeries* const> group, std::size_t index,
                         const Measure& measure) {
        const bool isStacked =
            chart_.type == ChartType::StackedBar || chart_.type == ChartType::Area;
        // Negative bars have a stack of their own, which grows downward.
        std::array<PlotValue*, 2> tops{};
        for (PlotSeries* series : group) {
            const auto& numbers = series->source->values;
            const bool hasNumber = index < numbers.size() && numbers[index];
            const auto own = hasNumber ? measure.of(*numbers[index]) : std::nullopt;
            const bool isShown = own && xShares_[index];
            leftOut_ += hasNumber && !isShown ? 1 : 0;
            if (!isShown && series->kind != SeriesKind::Band) {
                continue;
            }
            PlotValue& value = series->values[index].emplace(
                PlotValue{.x = *xShares_[index],
                          .y = own.value_or(measure.zero()),
                          .base = measure.zero(),
                          .isNegative = hasNumber && numbers[index]->isNegative()});
            PlotValue*& top = tops.at(value.isNegative && series->kind == SeriesKind::Bars ? 1 : 0);
            if (isStacked && top != nullptr) {
                value.base = top->y;
                value.y = own ? measure.sum(top->y, value.y) : top->y;
                top->isCovered = true;
            }
            top = &value;
        }
    }

    /// Returns what an automatic scale must cover.
    Range rangeOf(std::span<PlotSeries* const> group, const ChartAxis& axis,
                  const Measure& measure) const {
        Range range;
        bool isFilled = false;
        bool hasLabels = false;
        for (const PlotSeries* series : group) {
            isFilled =
                isFilled || series->kind == SeriesKind::Bars || series->kind == SeriesKind::Band;
            hasLabels = hasLabels || !std::ranges::all_of(series->source->labels, isBlank);
            for (const std::optional<PlotValue>& value : series->values) {
                if (value && isOnScale(value->x) &&
                    (!axis.isLogarithmic || value->y > measure.zero())) {
                    range.include(value->y);
                }
            }
        }
        if (range.span() < 0) {
            return range;
        }
        if (isFilled) {
            // A logarithmic scale has no zero, but its shortest bar still needs some length.
            constexpr double leastDecades = 0.1;
            range.include(axis.isLogarithmic ? range.low - leastDecades : 0);
        }
        if (hasLabels) {
            // The room for data labels does not take a scale past zero.
            const double room = range.span() * (chart_.isHorizontal ? 0.1 : 0.06);
            const double zero = measure.zero();
            range.low = range.low < zero ? range.low - room : std::max(range.low - room, zero);
            range.high = range.high > zero ? range.high + room : std::min(range.high + room, zero);
        }
        return range;
    }

    Axis scaleY(const ChartAxis& axis, bool isSecond) {
        std::vector<PlotSeries*> group;
        std::vector<const Decimal*> numbers;
        for (PlotSeries& series : plot_.series) {
            if (series.source->isOnSecondAxis != isSecond) {
                continue;
            }
            group.push_back(&series);
            for (const std::optional<Decimal>& number : series.source->values) {
                if (number) {
                    numbers.push_back(&*number);
                }
            }
        }
        if (numbers.empty()) {
            return {};
        }
        const Measure measure(axis, numbers);
        for (std::size_t index = 0; index < plot_.count; ++index) {
            measureCategory(group, index, measure);
        }
        const Scale scale =
            scaleOf(axis, measure, rangeOf(group, axis, measure), chart_.isHorizontal);
        for (PlotSeries* series : group) {
            for (std::optional<PlotValue>& value : series->values) {
                if (value) {
                    value->y = scale.shareOf(value->y);
                    value->base = scale.shareOf(value->base);
                }
            }
        }
        return axisOf(axis, measure, scale);
    }

    const Chart& chart_;
    Plot plot_;
    std::vector<std::optional<double>> xShares_;
    std::size_t leftOut_ = 0;
};

} // namespace

Plot plotOf(const Chart& chart, Report& report) {
    return PlotBuilder(chart).finish(report);
}

} // namespace relic::chart_layout
