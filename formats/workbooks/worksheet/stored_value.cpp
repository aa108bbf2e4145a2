#include "formats/workbooks/worksheet/stored_value.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace relic::worksheet {
namespace {

using Kind = StoredValue::Kind;

/// In 1-2-3 release 3 and later, a value that is no number has this in its top two bytes.
constexpr std::uint16_t specialMark = 0xFFFF;

/// The byte below the mark says what such a value is.
StoredValue specialValue(std::uint8_t code) {
    enum : std::uint8_t { Blank = 0x00, NotAvailable = 0xD0, TextResult = 0xE0 };
    if (code == Blank) {
        return {};
    }
    if (code == TextResult) {
        return StoredValue::missingText();
    }
    return StoredValue::error(code == NotAvailable);
}

} // namespace

StoredValue StoredValue::of(double number) {
    return std::isfinite(number) ? StoredValue{Kind::Number, Decimal::of(number)}
                                 : error(std::signbit(number));
}

double takeDouble(Reader& data) {
    return std::bit_cast<double>(data.u64le());
}

double takeShortNumber(Reader& data) {
    constexpr std::uint32_t hundredthsFlag = 1;
    constexpr std::uint32_t integerFlag = 2;
    const std::uint32_t bits = data.u32le();
    const double number = (bits & integerFlag) != 0
                              ? static_cast<std::int32_t>(bits) >> 2
                              : std::bit_cast<double>(std::uint64_t{bits >> 2} << 34);
    return (bits & hundredthsFlag) != 0 ? number / 100 : number;
}

StoredValue takeTenByteNumber(Reader& data) {
    constexpr int bias = 0x3FFF + 63;
    const std::uint64_t mantissa = data.u64le();
    const std::uint16_t top = data.u16le();
    if (top == specialMark) {
        return specialValue(static_cast<std::uint8_t>(mantissa >> 56));
    }
    const bool isNegative = top >= 0x8000;
    const int exponent = (top & 0x7FFF) - bias;
    if (exponent == 0x7FFF - bias) {
        return StoredValue::error(false);
    }
    // A whole number keeps all its digits, which may be more than a double has.
    if (mantissa != 0 && exponent <= 0 && std::countr_zero(mantissa) >= -exponent) {
        const std::string digits = std::to_string(mantissa >> -exponent);
        return {Kind::Number, Decimal(isNegative, digits, static_cast<int>(digits.size()))};
    }
    const double magnitude = std::ldexp(static_cast<double>(mantissa), exponent);
    if (mantissa != 0 && (magnitude == 0 || std::isinf(magnitude))) {
        return {Kind::Unreadable, {}, "its number is out of range"};
    }
    return StoredValue::of(isNegative ? -magnitude : magnitude);
}

StoredValue takeEightByteNumber(Reader& data) {
    const std::uint64_t bits = data.u64le();
    return bits >> 48 == specialMark ? specialValue(static_cast<std::uint8_t>(bits >> 40))
                                     : StoredValue::of(std::bit_cast<double>(bits));
}

StoredValue takePackedNumber(Reader& data) {
    constexpr std::uint32_t divideFlag = 0x10;
    constexpr std::uint32_t negativeFlag = 0x20;
    const std::uint32_t bits = data.u32le();
    const std::string digits = std::to_string(bits >> 6);
    const auto power = static_cast<int>(bits & 0x0F);
    const Decimal whole((bits & negativeFlag) != 0, digits, static_cast<int>(digits.size()));
    return {Kind::Number, whole.shifted((bits & divideFlag) != 0 ? -power : power)};
}

StoredValue takeSmallNumber(Reader& data) {
    // Dividing by a whole number rounds once, where multiplying by 0.05 would round twice.
    struct Factor {
        double times;
        double over;
    };
    constexpr std::array<Factor, 8> factors{
        {{5000, 1}, {500, 1}, {1, 20}, {1, 200}, {1, 2000}, {1, 20'000}, {1, 16}, {1, 64}}};
    const int bits = data.i16le();
    if ((bits & 1) == 0) {
        return StoredValue::of(bits >> 1);
    }
    const Factor factor = factors.at(static_cast<std::size_t>(bits >> 1 & 7));
    return StoredValue::of((bits >> 4) * factor.times / factor.over);
}

ByteView untilNul(ByteView bytes) {
    return bytes.first(std::min(asText(bytes).find('\0'), bytes.size()));
}

ByteView counted(ByteView bytes) {
    return bytes.empty() ? bytes
                         : bytes.subspan(1, std::min<std::size_t>(bytes[0], bytes.size() - 1));
}

} // namespace relic::worksheet
