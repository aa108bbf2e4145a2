#pragma once

#include "formats/model/chart.h"

#include <vector>

namespace relic::lotus_pic {

struct Tick {
    int position = 0;
    /// The label is empty if the tick has none.
    std::string label;
};

/// The power of ten that the likes of "(Thousands)" and "(Times 10E-3)" stand for.
std::optional<int> powerOfIndicator(const std::string& text);

/// The number with the fewest digits within `tolerance` of `value`.
Decimal simplestNear(double value, double tolerance);

/// Rounds a precision up to two significant digits.
Decimal roundedUp(double precision);

/// A linear or logarithmic scale.
class Axis {
public:
    /// Fits a scale to the ticks, whose labels count in units of 10^`power`. There is none unless
    /// all labels are numbers that lie on one scale. It takes three labels to show that, unless the
    /// axis has only two ticks, as it has when all values are equal.
    static std::optional<Axis> calibrate(const std::vector<Tick>& ticks, int power);

    bool isLogarithmic() const { return isLogarithmic_; }

    /// The labels' format, for numbers in which the scale indicator is multiplied out.
    const NumberFormat& format() const { return format_; }

    double valueAt(double position) const;

    /// The position of the value 0, which a logarithmic scale does not have.
    std::optional<double> positionOfZero() const;

    /// The change in value over one unit of the drawing at `position`.
    double stepAt(double position) const;

    /// The precision of a value whose position may be off by `count` units.
    Precision precisionOf(double count) const;

private:
    bool isLogarithmic_ = false;
    NumberFormat format_;
    double origin_ = 0;
    /// On a logarithmic scale, the start and the slope are those of the value's logarithm.
    double start_ = 0;
    double slope_ = 1;
};

} // namespace relic::lotus_pic
