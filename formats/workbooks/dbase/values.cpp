#include "formats/workbooks/dbase/values.h"

#include "formats/reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>

namespace relic::dbase {
namespace {

using namespace std::chrono;

/// Some programs fill a blank record with spaces, even its binary fields.
constexpr std::string_view eightSpaces = "        ";

template <typename... Values>
std::string_view print(ValueBuffer& buffer, fmt::format_string<Values...> format,
                       Values&&... values) {
    return {buffer.data(), fmt::format_to(buffer.data(), format, std::forward<Values>(values)...)};
}

bool isDigit(char character) {
    return character >= '0' && character <= '9';
}

void skipSign(std::string_view& text) {
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

/// Returns the number of digits that it has skipped.
std::size_t skipDigits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && isDigit(text[count])) {
        ++count;
    }
    text.remove_prefix(count);
    return count;
}

unsigned valueOf(std::string_view digits) {
    unsigned value = 0;
    for (const char digit : digits) {
        value = 10 * value + static_cast<unsigned>(digit - '0');
    }
    return value;
}

} // namespace

ValueText numberIn(std::string_view cell) {
    constexpr std::size_t longestExponent = 3;
    // A field with decimals that was left blank may hold its point alone.
    if (cell.empty() || cell == ".") {
        return "";
    }
    std::string_view rest = cell;
    skipSign(rest);
    std::size_t digits = skipDigits(rest);
    if (rest.starts_with('.')) {
        rest.remove_prefix(1);
        digits += skipDigits(rest);
    }
    if (rest.starts_with('E') || rest.starts_with('e')) {
        rest.remove_prefix(1);
        skipSign(rest);
        const std::size_t exponent = skipDigits(rest);
        if (exponent == 0 || exponent > longestExponent) {
            return std::nullopt;
        }
    }
    return digits > 0 && rest.empty() ? ValueText(cell) : std::nullopt;
}

ValueText dateIn(std::string_view cell, ValueBuffer& buffer) {
    if (std::ranges::all_of(cell, [](char byte) { return byte == '0' || byte == ' '; })) {
        return "";
    }
    if (cell.size() != std::string_view("YYYYMMDD").size()) {
        return std::nullopt;
    }
    // Some programs pad the month and the day with a space.
    const auto tens = [](char byte) { return byte == ' ' ? '0' : byte; };
    buffer = {cell[0],       cell[1], cell[2], cell[3],       '-',
              tens(cell[4]), cell[5], '-',     tens(cell[6]), cell[7]};
    const std::string_view text(buffer.data(), std::string_view("YYYY-MM-DD").size());
    if (std::ranges::count_if(text, isDigit) != std::ssize(cell)) {
        return std::nullopt;
    }
    const year_month_day date(year(static_cast<int>(valueOf(text.substr(0, 4)))),
                              month(valueOf(text.substr(5, 2))), day(valueOf(text.substr(8, 2))));
    return date.ok() && date.year() > year(0) ? ValueText(text) : std::nullopt;
}

ValueText logicalIn(std::string_view cell) {
    if (cell.empty() || cell == "?") {
        return "";
    }
    const bool isLetter =
        cell.size() == 1 && std::string_view("TFYNtfyn").find(cell[0]) != std::string_view::npos;
    return isLetter ? ValueText(cell) : std::nullopt;
}

std::string_view integerIn(std::string_view cell, ValueBuffer& buffer) {
    return print(buffer, "{}", Reader(asBytes(cell)).i32le());
}

std::string_view sortedIntegerIn(std::string_view cell, ValueBuffer& buffer) {
    constexpr std::int64_t zero = 0x8000'0000;
    const std::int64_t stored = Reader(asBytes(cell)).u32be();
    return stored == 0 ? "" : print(buffer, "{}", stored - zero);
}

std::string_view currencyIn(std::string_view cell, ValueBuffer& buffer) {
    constexpr std::uint64_t scale = 10'000;
    const std::uint64_t stored = Reader(asBytes(cell)).u64le();
    const bool isNegative = static_cast<std::int64_t>(stored) < 0;
    const std::uint64_t magnitude = isNegative ? 0 - stored : stored;
    return print(buffer, "{}{}.{:04}", isNegative ? "-" : "", magnitude / scale, magnitude % scale);
}

ValueText doubleIn(std::string_view cell, ValueBuffer& buffer) {
    if (cell == eightSpaces) {
        return "";
    }
    const auto value = std::bit_cast<double>(Reader(asBytes(cell)).u64le());
    return std::isfinite(value) ? ValueText(print(buffer, "{}", value)) : std::nullopt;
}

ValueText dateTimeIn(std::string_view cell, ValueBuffer& buffer) {
    constexpr std::int64_t julianDayOf1970 = 2'440'588;
    Reader reader(asBytes(cell));
    const std::int64_t julianDay = reader.u32le();
    const milliseconds sinceMidnight(reader.u32le());
    if (julianDay == 0 || cell == eightSpaces) {
        return "";
    }
    const sys_days when{days(julianDay - julianDayOf1970)};
    if (when < sys_days(1y / January / 1) || when > sys_days(9999y / December / 31) ||
        sinceMidnight >= days(1)) {
        return std::nullopt;
    }
    const year_month_day date(when);
    const hh_mm_ss time(sinceMidnight);
    const std::string_view text =
        print(buffer, "{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}", int{date.year()},
              unsigned{date.month()}, unsigned{date.day()}, time.hours().count(),
              time.minutes().count(), time.seconds().count(), time.subseconds().count());
    return time.subseconds().count() == 0 ? text.substr(0, text.find('.')) : text;
}

} // namespace relic::dbase
