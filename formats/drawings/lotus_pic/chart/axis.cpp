#include "formats/drawings/lotus_pic/chart/axis.h"

#include "base/bytes.h"
#include "base/unicode.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

namespace relic::lotus_pic {
namespace {

/// A tick may lie this far off the scale. Every tick is rounded up to a whole unit, including the
/// two that the scale is taken from.
constexpr double tickTolerance = 1.25;

/// These limits keep every value that is derived from a label finite.
constexpr double largestLabel = 1e120;
constexpr int largestPower = 120;

constexpr std::array<std::pair<std::string_view, int>, 10> indicators{{{"(hundreds)", 2},
                                                                       {"(thousands)", 3},
                                                                       {"(millions)", 6},
                                                                       {"(billions)", 9},
                                                                       {"(trillions)", 12},
                                                                       {"(hundredths)", -2},
                                                                       {"(thousandths)", -3},
                                                                       {"(millionths)", -6},
                                                                       {"(billionths)", -9},
                                                                       {"(trillionths)", -12}}};

struct Punctuation {
    char point;
    char thousands;
};

/// A label's number, and the currency or other sign around it.
struct LabelNumber {
    double value = 0;
    std::string unit;
};

bool isDigit(char character) {
    return character >= '0' && character <= '9';
}

/// Rewrites a number with a full stop as its decimal point and no thousands separators. It gives
/// nothing unless the separators part groups of three digits.
std::optional<std::string> plainDigits(std::string_view text, Punctuation punctuation) {
    std::string plain;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] != punctuation.thousands) {
            plain += text[index] == punctuation.point ? '.' : text[index];
            continue;
        }
        const std::string_view rest = text.substr(index + 1);
        if (plain.empty() || plain == "0" || plain.find('.') != std::string::npos ||
            std::ranges::find_if_not(rest, isDigit) - rest.begin() != 3) {
            return std::nullopt;
        }
    }
    return plain;
}

std::optional<LabelNumber> readLabel(const std::string& label, Punctuation punctuation) {
    std::size_t first = label.find_first_of("0123456789");
    if (first == std::string::npos) {
        return std::nullopt;
    }
    first -= first > 0 && label[first - 1] == punctuation.point ? 1U : 0U;
    const std::size_t end = label.find_last_of("0123456789") + 1;
    const std::optional<std::string> digits =
        plainDigits(label.substr(first, end - first), punctuation);
    const std::optional<Decimal> number = digits ? Decimal::parse(*digits) : std::nullopt;
    LabelNumber parsed{.unit = label.substr(0, first) + label.substr(end)};
    const bool isNegative = parsed.unit.find_first_of("-(") != std::string::npos;
    const bool isPercent = parsed.unit.find('%') != std::string::npos;
    std::erase_if(parsed.unit, [](char sign) {
        return std::string_view("-+() ").find(sign) != std::string_view::npos;
    });
    // 5 DM is an amount of a currency, but 5K and 5-Jan are not.
    const bool isWord = !parsed.unit.empty() && std::isalpha(asBytes(parsed.unit)[0]) != 0;
    if (!number || (isWord && (parsed.unit.size() == 1 || label[end] == '-' ||
                               (first > 3 && label[first - 1] == '-')))) {
        return std::nullopt;
    }
    parsed.value = (isNegative ? -1 : 1) * number->shifted(isPercent ? -2 : 0).toDouble();
    return std::abs(parsed.value) < largestLabel ? std::optional(parsed) : std::nullopt;
}

/// Gives the position and the value of each labelled tick. The result is empty if a label is no
/// number, or has another unit than the rest.
std::vector<std::pair<double, double>> readLabels(const std::vector<Tick>& ticks,
                                                  Punctuation punctuation) {
    std::vector<std::pair<double, double>> known;
    std::optional<std::string> unit;
    for (const Tick& tick : ticks) {
        // Asterisks stand for a number that did not fit.
        if (tick.label.find_first_not_of('*') == std::string::npos) {
            continue;
        }
        const std::optional<LabelNumber> parsed = readLabel(tick.label, punctuation);
        if (!parsed || (parsed->value != 0 && parsed->unit != unit.value_or(parsed->unit))) {
            return {};
        }
        unit = parsed->value != 0 ? parsed->unit : unit;
        known.emplace_back(tick.position, parsed->value);
    }
    std::ranges::sort(known);
    return known;
}

/// Two labels fit any scale, so they must be all that the axis has, and must not look like the
/// powers of ten of a logarithmic one.
bool areEnough(const std::vector<std::pair<double, double>>& known, std::size_t tickCount) {
    if (known.size() != 2 || tickCount != 2) {
        return known.size() > 2;
    }
    const auto isPowerOfTen = [](double value) {
        return value > 0 && std::abs(std::remainder(std::log10(value), 1)) < 1e-9;
    };
    return !isPowerOfTen(known[0].second) || !isPowerOfTen(known[1].second);
}

int placesIn(std::string_view label, Punctuation punctuation) {
    const std::size_t point = label.find(punctuation.point, label.find_first_of("0123456789"));
    const std::string_view rest = point == std::string_view::npos ? "" : label.substr(point + 1);
    return static_cast<int>(std::ranges::find_if_not(rest, isDigit) - rest.begin());
}

NumberFormat formatOf(const std::vector<Tick>& ticks, Punctuation punctuation, int power) {
    NumberFormat format;
    std::set<int> places;
    for (const Tick& tick : ticks) {
        const std::string& label = tick.label;
        if (std::ranges::none_of(label, isDigit)) {
            continue;
        }
        const auto has = [&label](std::string_view part) {
            return label.find(part) != std::string::npos;
        };
        format.dollar = format.dollar || has("$");
        format.thousands = format.thousands || format.dollar || has({&punctuation.thousands, 1});
        format.brackets = format.brackets || has("(");
        format.trailingMinus = format.trailingMinus || label.ends_with('-');
        format.percent = format.percent || has("%");
        format.scientific = format.scientific || has("E+") || has("E-");
        places.insert(placesIn(label, punctuation));
    }
    // Whole numbers with no sign of a format are taken to be in the general one.
    if (places.size() == 1 && (*places.begin() > 0 || format != NumberFormat())) {
        format.decimals = std::max(*places.begin() - (format.scientific ? 0 : power), 0);
    }
    return format;
}

} // namespace

std::optional<int> powerOfIndicator(const std::string& text) {
    const std::string lower = lowerCase(text);
    for (const auto& [word, power] : indicators) {
        if (lower == word) {
            return power;
        }
    }
    for (const std::string_view start : {"(times 10e", "(times 1e", "(times 10^"}) {
        if (!lower.starts_with(start)) {
            continue;
        }
        const char* digits = lower.c_str() + start.size();
        int power = 0;
        const auto [end, error] =
            std::from_chars(digits + (*digits == '+' ? 1 : 0), lower.c_str() + lower.size(), power);
        // Lotus counts in thousands, and by 10E9 it means ten to the ninth.
        if (error == std::errc() && std::string_view(end) == ")" && power > -largestPower &&
            power < largestPower && (start != "(times 10e" || power % 3 == 0)) {
            return power;
        }
    }
    return std::nullopt;
}

Decimal simplestNear(double value, double tolerance) {
    Decimal exact = Decimal::of(value);
    if (tolerance <= 0) {
        return exact;
    }
    for (int places = -static_cast<int>(std::ceil(std::log10(tolerance))) - 1;; ++places) {
        Decimal rounded = exact.shifted(places).rounded(0).shifted(-places);
        if (std::abs(rounded.toDouble() - value) <= tolerance * 1.001) {
            return rounded;
        }
    }
}

Decimal roundedUp(double precision) {
    const int places = 1 - static_cast<int>(std::floor(std::log10(precision)));
    return Decimal::of(std::ceil(precision * std::pow(10, places))).shifted(-places);
}

std::optional<Axis> Axis::calibrate(const std::vector<Tick>& ticks, int power) {
    for (const Punctuation punctuation :
         {Punctuation{'.', ','}, {',', '.'}, {'.', ' '}, {',', ' '}}) {
        const std::vector<std::pair<double, double>> known = readLabels(ticks, punctuation);
        for (const bool isLogarithmic : {false, true}) {
            if (!areEnough(known, ticks.size())) {
                continue;
            }
            const auto scaled = [&](double value) {
                return isLogarithmic ? std::log10(value) + power : value * std::pow(10, power);
            };
            Axis axis;
            axis.isLogarithmic_ = isLogarithmic;
            axis.origin_ = known.front().first;
            axis.start_ = scaled(known.front().second);
            axis.slope_ =
                (scaled(known.back().second) - axis.start_) / (known.back().first - axis.origin_);
            const auto fits = [&](const std::pair<double, double>& tick) {
                return std::abs(axis.origin_ + (scaled(tick.second) - axis.start_) / axis.slope_ -
                                tick.first) <= tickTolerance;
            };
            if (std::isnormal(axis.slope_) && std::ranges::all_of(known, fits)) {
                axis.format_ = formatOf(ticks, punctuation, power);
                return axis;
            }
        }
    }
    return std::nullopt;
}

double Axis::valueAt(double position) const {
    const double scaled = start_ + slope_ * (position - origin_);
    return isLogarithmic_ ? std::pow(10, std::clamp(scaled, -300.0, 300.0)) : scaled;
}

std::optional<double> Axis::positionOfZero() const {
    return isLogarithmic_ ? std::nullopt : std::optional(origin_ - start_ / slope_);
}

double Axis::stepAt(double position) const {
    return std::abs(valueAt(position + 0.5) - valueAt(position - 0.5));
}

Precision Axis::precisionOf(double count) const {
    const double change = std::abs(slope_) * count;
    const double amount =
        isLogarithmic_ ? 100 * std::expm1(std::min(change, 9.0) * std::log(10)) : change;
    return {roundedUp(amount), isLogarithmic_};
}

} // namespace relic::lotus_pic
