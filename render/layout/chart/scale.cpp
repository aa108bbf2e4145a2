#include "render/layout/chart/scale.h"

#include "formats/model/number_format.h"
#include "render/layout/chart/date_scale.h"

#include <algorithm>
#include <cmath>

namespace relic::chart_layout {
namespace {

/// A coordinate that misses a tick by this share of a step does so only through rounding.
constexpr double tolerance = 1e-9;
/// Ends that differ by less than this share of their size count as equal.
constexpr double leastSpan = 1e-12;
/// Labels have an exponent if their first digit is outside these powers of ten.
constexpr int leastPlainPower = -6;
constexpr int greatestPlainPower = 12;
/// Numbers in the general format get commas from this power of ten, which no year reaches.
constexpr int leastGroupedPower = 4;
constexpr int maxDecimals = 15;

Decimal decimalOf(long long digits, int power) {
    return Decimal::parse(std::to_string(digits)).value().shifted(power);
}

/// Adapts a format to ticks whose first digits have the powers of ten from `least` to `greatest`.
NumberFormat formatFor(NumberFormat format, int least, int greatest) {
    const int shift = format.percent ? 2 : 0;
    format.date.clear();
    format.thousands = format.thousands || (!format.decimals && greatest >= leastGroupedPower);
    format.scientific = format.scientific || least + shift < leastPlainPower ||
                        greatest + shift > greatestPlainPower;
    return format;
}

/// Formats `digits` times ten to the `power`, with more decimals than the format has if the label
/// would be untrue without them.
std::string labelOf(long long digits, int power, NumberFormat format) {
    const int needed = -power - (format.percent ? 2 : 0);
    const int chosen = std::clamp(format.decimals.value_or(0), 0, maxDecimals);
    format.decimals = format.scientific ? maxDecimals : std::max(chosen, needed);
    return formatNumber(decimalOf(digits, power), format);
}

/// A step between ticks is 1, 2 or 5 times a power of ten.
struct Step {
    int digit = 1;
    int power = 0;

    double size() const { return digit * std::pow(10.0, power); }
    Step next() const { return digit == 5 ? Step{1, power + 1} : Step{digit == 1 ? 2 : 5, power}; }
};

/// Moves the automatic ends out to multiples of a step.
Range roundedOut(Range range, double step) {
    // An end that passes a multiple by too little to see does not earn another step.
    constexpr double unseen = 0.004;
    if (!range.isLowManual) {
        range.low = std::min(range.low, std::floor(range.low / step + unseen) * step);
    }
    if (!range.isHighManual) {
        range.high = std::max(range.high, std::ceil(range.high / step - unseen) * step);
    }
    return range;
}

Step stepFor(const Range& range, int maxSteps, Step least) {
    Step step = least;
    while (roundedOut(range, step.size()).span() / step.size() > maxSteps + 0.01) {
        step = step.next();
    }
    return step;
}

/// Returns a tick for an end of a scale, if the end is a short number and well clear of the others.
std::optional<Tick> tickForEnd(double end, double nearestTick, Step step, int unitPower,
                               const NumberFormat& format) {
    constexpr double leastSteps = 0.6;
    if (std::abs(end - nearestTick) < leastSteps * step.size()) {
        return std::nullopt;
    }
    for (const int power : {step.power, step.power - 1}) {
        const double digits = end / std::pow(10.0, power);
        if (std::abs(digits - std::round(digits)) < tolerance) {
            return Tick{end, labelOf(std::llround(digits), power + unitPower, format)};
        }
    }
    return std::nullopt;
}

Scale linearScale(const Range& range, int unitPower, const NumberFormat& format, int maxSteps) {
    const auto spanPower = static_cast<int>(std::floor(std::log10(range.span())));
    Step least{1, spanPower - 2};
    if (format.decimals && !format.scientific) {
        // The ticks keep to what the format can show, unless that leaves too few of them.
        const int shown = -std::clamp(*format.decimals, 0, maxDecimals) - (format.percent ? 2 : 0);
        const Step coarse{1, shown - unitPower};
        if (coarse.power > least.power && range.span() >= 2 * coarse.size()) {
            least = coarse;
        }
    }
    const Step step = stepFor(range, maxSteps, least);
    Scale scale{roundedOut(range, step.size())};
    const auto first = std::llround(std::ceil(scale.range.low / step.size() - 0.001));
    const auto last = std::llround(std::floor(scale.range.high / step.size() + 0.001));
    const int power = step.power + unitPower;
    const int greatest = decimalOf(std::max(-first, last) * step.digit, power).power().value_or(0);
    const NumberFormat shown = formatFor(format, greatest, greatest);
    for (long long index = first; index <= last; ++index) {
        scale.ticks.push_back(
            {static_cast<double>(index) * step.size(), labelOf(index * step.digit, power, shown)});
    }
    const double firstAt = static_cast<double>(first) * step.size();
    if (const auto tick = tickForEnd(scale.range.low, firstAt, step, unitPower, shown)) {
        scale.ticks.insert(scale.ticks.begin(), *tick);
    }
    const double lastAt = static_cast<double>(last) * step.size();
    if (const auto tick = tickForEnd(scale.range.high, lastAt, step, unitPower, shown)) {
        scale.ticks.push_back(*tick);
    }
    return scale;
}

/// Gives linear ticks to a logarithmic scale that is too short to pass several round numbers.
Scale shortLogarithmicScale(const Range& range, const NumberFormat& format, int maxSteps) {
    const double power = std::floor(range.low);
    const Range numbers{std::pow(10.0, range.low - power), std::pow(10.0, range.high - power), true,
                        true};
    Scale scale = linearScale(numbers, static_cast<int>(power), format, maxSteps);
    scale.range = range;
    for (Tick& tick : scale.ticks) {
        tick.at = power + std::log10(tick.at);
    }
    return scale;
}

Scale logarithmicScale(const Range& range, const NumberFormat& format, int maxSteps) {
    constexpr double maxDecadesWithMinorLabels = 2.5;
    constexpr double maxDecadesWithMinorTicks = 6;
    const double stride = stepFor(range, maxSteps, {}).size();
    Scale scale{roundedOut(range, stride)};
    const double decades = scale.range.span();
    if (decades < 1 - tolerance) {
        return shortLogarithmicScale(scale.range, format, maxSteps);
    }
    const auto first = static_cast<int>(std::floor(scale.range.low / stride) * stride);
    const auto last = static_cast<int>(std::floor(scale.range.high + tolerance));
    const NumberFormat shown = formatFor(format, first, last);
    const int lastDigit = decades <= maxDecadesWithMinorTicks ? 9 : 1;
    for (int power = first; power <= last; power += static_cast<int>(stride)) {
        for (int digit = 1; digit <= lastDigit; ++digit) {
            const double at = power + std::log10(digit);
            const bool hasLabel =
                digit == 1 || (decades <= maxDecadesWithMinorLabels && (digit == 2 || digit == 5));
            if (at >= scale.range.low - tolerance && at <= scale.range.high + tolerance) {
                scale.ticks.push_back(
                    {at, hasLabel ? labelOf(digit, power, shown) : "", !hasLabel});
            }
        }
    }
    return scale;
}

/// Puts the manual ends in place of those of the values, and parts ends that are equal or crossed.
Range rangeOf(const ChartAxis& axis, const Measure& measure, Range range) {
    const std::optional<double> minimum = axis.minimum ? measure.of(*axis.minimum) : std::nullopt;
    const std::optional<double> maximum = axis.maximum ? measure.of(*axis.maximum) : std::nullopt;
    if (range.span() < 0) {
        range = {0, 0};
    }
    range = {minimum.value_or(range.low), maximum.value_or(range.high), minimum.has_value(),
             maximum.has_value()};
    const double size = std::max({std::abs(range.low), std::abs(range.high), 1.0});
    if (range.span() > size * leastSpan) {
        return range;
    }
    // One is a decade on a logarithmic axis, and a unit of the first digit on a linear one.
    if (minimum || (!maximum && range.low == measure.zero())) {
        return {range.low, range.low + 1, range.isLowManual, false};
    }
    if (maximum) {
        return {range.high - 1, range.high, false, true};
    }
    return {range.low - 0.5, range.high + 0.5};
}

} // namespace

void Range::include(double coordinate) {
    low = std::min(low, coordinate);
    high = std::max(high, coordinate);
}

double Scale::shareOf(double coordinate) const {
    // The limit keeps the arithmetic of clipping exact enough.
    constexpr double maxShare = 1e6;
    return std::clamp((coordinate - range.low) / range.span(), -maxShare, maxShare);
}

Scale chooseScale(const ChartAxis& axis, const Measure& measure, Range values, int maxSteps) {
    const Range range = rangeOf(axis, measure, values);
    if (axis.isLogarithmic) {
        return logarithmicScale(range, axis.format, maxSteps);
    }
    if (auto dates = dateScale(range, measure.unitPower(), axis.format, maxSteps)) {
        return std::move(*dates);
    }
    return linearScale(range, measure.unitPower(), axis.format, maxSteps);
}

} // namespace relic::chart_layout
