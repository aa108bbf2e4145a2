#include "render/layout/chart/measure.h"

#include <algorithm>
#include <cmath>

namespace relic::chart_layout {
namespace {

/// Coordinates are limited to this size, which is far off any scale.
constexpr double farAway = 1e9;

bool isLess(const Decimal& a, const Decimal& b) {
    const int power = std::max(a.power(), b.power()).value_or(0);
    return a.shifted(-power).toDouble() < b.shifted(-power).toDouble();
}

} // namespace

Measure::Measure(const ChartAxis& axis, std::span<const Decimal* const> values)
    : isLogarithmic_(axis.isLogarithmic) {
    if (isLogarithmic_) {
        return;
    }
    std::optional<int> power = std::max(axis.minimum.value_or(Decimal()).power(),
                                        axis.maximum.value_or(Decimal()).power());
    for (const Decimal* value : values) {
        const std::optional<int> own = value->power();
        if (own > power && !(axis.minimum && isLess(*value, *axis.minimum)) &&
            !(axis.maximum && isLess(*axis.maximum, *value))) {
            power = own;
        }
    }
    unitPower_ = power.value_or(0);
}

std::optional<double> Measure::of(const Decimal& number) const {
    if (!isLogarithmic_) {
        return std::clamp(number.shifted(-unitPower_).toDouble(), -farAway, farAway);
    }
    const std::optional<int> power = number.power();
    if (!power || number.isNegative()) {
        return std::nullopt;
    }
    return *power + std::log10(number.shifted(-*power).toDouble());
}

double Measure::zero() const {
    return isLogarithmic_ ? -farAway : 0;
}

double Measure::sum(double a, double b) const {
    if (!isLogarithmic_) {
        return a + b;
    }
    return std::max(a, b) + std::log10(1 + std::pow(10.0, -std::abs(a - b)));
}

} // namespace relic::chart_layout
