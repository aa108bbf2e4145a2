#include "formats/model/decimal.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

/// Removes a leading sign and says whether it was a minus.
bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) {
        text.remove_prefix(1);
    }
    return negative;
}

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

} // namespace

Decimal::Decimal(bool negative, std::string_view digits, int exponent) {
    const std::size_t first = digits.find_first_not_of('0');
    if (first == std::string_view::npos) {
        return;
    }
    negative_ = negative;
    digits_ = digits.substr(first, digits.find_last_not_of('0') + 1 - first);
    exponent_ = exponent - static_cast<int>(first);
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
    const bool negative = takeSign(text);
    std::string digits(takeDigits(text));
    int exponent = static_cast<int>(digits.size());
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        digits += takeDigits(text);
    }
    // BASIC writes D for the exponent of a double.
    if (text.find_first_of("EeDd") == 0) {
        text.remove_prefix(1);
        const int sign = takeSign(text) ? -1 : 1;
        const std::string power(takeDigits(text));
        if (power.empty() || power.size() > 3) {
            return std::nullopt;
        }
        exponent += sign * std::stoi(power);
    }
    if (digits.empty() || !text.empty()) {
        return std::nullopt;
    }
    return Decimal(negative, digits, exponent);
}

Decimal Decimal::of(double value) {
    return parse(fmt::format("{}", value)).value();
}

double Decimal::toDouble() const {
    // strtod expects a full stop as the decimal point, because none of our programs sets a locale.
    return std::strtod(fmt::format("{}0.{}0e{}", negative_ ? "-" : "", digits_, exponent_).c_str(),
                       nullptr);
}

Decimal Decimal::rounded(int places) const {
    if (exponent_ + places < 0) {
        return {};
    }
    const int signedKept = exponent_ + places;
    const auto kept = static_cast<std::size_t>(signedKept);
    if (kept >= digits_.size()) {
        return *this;
    }
    // The extra zero takes a carry out of the first digit.
    std::string digits = "0" + digits_.substr(0, kept);
    if (digits_[kept] >= '5') {
        digits.resize(digits.find_last_not_of('9') + 1);
        ++digits.back();
    }
    return {negative_, digits, exponent_ + 1};
}

std::string Decimal::plain(int minPlaces) const {
    const auto wholeLength = static_cast<std::size_t>(std::max(exponent_, 1));
    std::string text(static_cast<std::size_t>(std::max(1 - exponent_, 0)), '0');
    text += digits_;
    text.resize(std::max(text.size(), wholeLength + static_cast<std::size_t>(minPlaces)), '0');
    if (text.size() > wholeLength) {
        text.insert(wholeLength, 1, '.');
    }
    return negative_ ? "-" + text : text;
}

std::string Decimal::scientific(int significant) const {
    if (digits_.empty()) {
        return "0";
    }
    const Decimal value = rounded(significant - exponent_);
    const Decimal mantissa(negative_, value.digits_, 1);
    return fmt::format("{}E{:+03}", mantissa.plain(), value.exponent_ - 1);
}

} // namespace relic
