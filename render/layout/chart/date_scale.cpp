#include "render/layout/chart/date_scale.h"

#include "formats/model/calendar.h"
#include "formats/model/number_format.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace relic::chart_layout {
namespace {

// Lengths of time are in days.
constexpr double hour = 1.0 / 24;
constexpr double minute = hour / 60;
constexpr double second = minute / 60;
constexpr double year = 365.25;
constexpr double month = year / 12;
constexpr double tolerance = second / 100;

constexpr std::array steps{second,    2 * second, 5 * second, 10 * second, 15 * second, 30 * second,
                           minute,    2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
                           hour,      2 * hour,   3 * hour,   6 * hour,    12 * hour,   1.0,
                           2.0,       7.0,        14.0,       month,       2 * month,   3 * month,
                           6 * month, year,       2 * year,   5 * year,    10 * year,   20 * year,
                           50 * year, 100 * year, 200 * year, 500 * year,  1000 * year};

double lengthOf(DateField::Kind kind) {
    switch (kind) {
    case DateField::Kind::Second:
        return second;
    case DateField::Kind::Minute:
        return minute;
    case DateField::Kind::Hour:
        return hour;
    case DateField::Kind::Day:
        return 1;
    case DateField::Kind::Month:
    case DateField::Kind::MonthName:
        return month;
    case DateField::Kind::Year:
    case DateField::Kind::HalfOfDay:
    case DateField::Kind::Literal:
        break;
    }
    return year;
}

/// Returns the serial number of the tick with this index. Months count from the year 0.
double tickAt(long index, double step) {
    if (step < month) {
        return static_cast<double>(index) * step;
    }
    const auto months = static_cast<int>(index * std::lround(step / month));
    return serialOf({.year = months / 12, .month = months % 12 + 1, .day = 1});
}

/// Returns the index of the last tick that is not after a serial number.
long indexAt(double serial, double step) {
    if (step < month) {
        return std::lround(std::floor((serial + tolerance) / step));
    }
    // The calendar has no date for 29 February 1900, nor for a time alone.
    const DateTime date = dateTimeOf(std::max(std::floor(serial + tolerance), 1.0))
                              .value_or(DateTime{.year = 1900, .month = 2});
    return (date.year * 12 + date.month - 1) / std::lround(step / month);
}

/// Returns a scale of serial numbers, whose ticks have no labels yet.
Scale scaleWithStep(Range days, double step) {
    const long first = indexAt(days.low, step);
    long last = indexAt(days.high, step);
    if (!days.isLowManual) {
        days.low = std::min(days.low, tickAt(first, step));
    }
    if (!days.isHighManual && tickAt(last, step) < days.high - tolerance) {
        days.high = tickAt(++last, step);
    }
    Scale scale{days};
    for (long index = first; index <= last; ++index) {
        if (const double at = tickAt(index, step); at >= days.low - tolerance) {
            scale.ticks.push_back({at});
        }
    }
    return scale;
}

/// Labels the ticks in ISO 8601 if the format would give two neighbours the same label.
void addLabels(std::vector<Tick>& ticks, const NumberFormat& format) {
    for (Tick& tick : ticks) {
        tick.label = formatNumber(Decimal::of(tick.at), format);
    }
    if (std::ranges::adjacent_find(ticks, {}, &Tick::label) != ticks.end()) {
        for (Tick& tick : ticks) {
            tick.label = exactNumber(Decimal::of(tick.at), format);
        }
    }
}

} // namespace

std::optional<Scale> dateScale(const Range& range, int unitPower, const NumberFormat& format,
                               int maxSteps) {
    const double unit = std::pow(10.0, unitPower);
    Range days = range;
    days.low *= unit;
    days.high *= unit;
    if (format.date.empty() || !dateTimeOf(days.low) || !dateTimeOf(days.high) ||
        days.span() < second) {
        return std::nullopt;
    }
    double finest = year;
    for (const DateField& field : format.date) {
        finest = std::min(finest, lengthOf(field.kind));
    }
    // The ticks keep to what the format can show, unless that leaves too few of them.
    const double least = days.span() >= 2 * finest ? finest : std::min(finest, 1.0);
    const auto step = std::ranges::find_if(
        steps, [&](double length) { return length >= least && days.span() / length <= maxSteps; });
    // Ticks that are days apart all have the same time, so a format of only the time is no use.
    if (step == steps.end() || (*step >= 1 && !showsDay(format))) {
        return std::nullopt;
    }
    Scale scale = scaleWithStep(days, *step);
    const auto isDate = [finest](const Tick& tick) {
        return dateTimeOf(tick.at) && (tick.at >= 1 || finest < 1);
    };
    if (scale.ticks.size() < 2 || !std::ranges::all_of(scale.ticks, isDate)) {
        return std::nullopt;
    }
    addLabels(scale.ticks, format);
    scale.range.low = std::min(range.low, scale.range.low / unit);
    scale.range.high = std::max(range.high, scale.range.high / unit);
    for (Tick& tick : scale.ticks) {
        tick.at /= unit;
    }
    return scale;
}

} // namespace relic::chart_layout
