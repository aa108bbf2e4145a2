#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace relic {

/// An exact decimal number, so that stored digits never pass through binary floating point.
class Decimal {
public:
    /// The default value is zero.
    Decimal() = default;

    /// Makes the number 0.`digits` x 10^`exponent`.
    Decimal(bool negative, std::string_view digits, int exponent);

    /// Parses text such as "+12.50", "-.01" or "1E+50". The exponent has at most three digits.
    static std::optional<Decimal> parse(std::string_view text);

    /// Returns the shortest decimal that converts back to `value`, which must be finite.
    static Decimal of(double value);

    /// Returns an infinity if the number is too large for a double.
    double toDouble() const;

    /// Returns the number multiplied by 10^`places`.
    Decimal shifted(int places) const { return {negative_, digits_, exponent_ + places}; }

    /// Returns the power of ten of the first digit, or nothing for zero.
    std::optional<int> power() const {
        return digits_.empty() ? std::nullopt : std::optional(exponent_ - 1);
    }

    bool isNegative() const { return negative_; }
    Decimal magnitude() const { return {false, digits_, exponent_}; }

    /// Rounds to `places` digits after the point, with halves going away from zero.
    Decimal rounded(int places) const;

    /// Formats every digit without an exponent, padded with zeros to `minPlaces` after the point.
    std::string plain(int minPlaces = 0) const;

    /// Formats the number like "1.25E+50", with at most `significant` digits.
    std::string scientific(int significant) const;

    bool operator==(const Decimal&) const = default;

private:
    bool negative_ = false;
    /// The digits have no leading or trailing zeros, and are empty for zero.
    std::string digits_;
    int exponent_ = 0;
};

} // namespace relic
