#pragma once

#include "formats/model/chart.h"

#include <span>

namespace relic::chart_layout {

/// Turns the numbers of one axis into coordinates, which are doubles of a moderate size however
/// large or small the numbers are. A coordinate is the number's logarithm, or else the number in a
/// unit that is a power of ten.
class Measure {
public:
    /// The unit suits the manual ends of the axis and the values that lie between them.
    Measure(const ChartAxis& axis, std::span<const Decimal* const> values);

    /// A logarithmic axis has no coordinate for a number at or below zero.
    std::optional<double> of(const Decimal& number) const;

    /// Returns the coordinate of zero, which on a logarithmic axis is far below all others.
    double zero() const;

    /// Returns the coordinate of the sum of two numbers, given theirs.
    double sum(double a, double b) const;

    /// The unit of a linear axis is ten to this power.
    int unitPower() const { return unitPower_; }

private:
    bool isLogarithmic_;
    int unitPower_ = 0;
};

} // namespace relic::chart_layout
