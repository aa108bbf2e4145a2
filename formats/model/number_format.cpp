#include "formats/model/number_format.h"

#include "formats/model/calendar.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

bool has(const NumberFormat& format, DateField::Kind kind) {
    return std::ranges::count(format.date, kind, &DateField::kind) > 0;
}

std::optional<DateTime> dateTimeShown(const Decimal& number, const NumberFormat& format) {
    const std::optional<DateTime> dateTime =
        format.date.empty() ? std::nullopt : dateTimeOf(number.toDouble());
    return dateTime && (dateTime->year != 0 || !showsDay(format)) ? dateTime : std::nullopt;
}

std::string formatField(const DateField& field, const DateTime& dateTime, bool isTwelveHour) {
    constexpr std::string_view months = "JanFebMarAprMayJunJulAugSepOctNovDec";
    const auto digits = [&field](int value) {
        return fmt::format("{:0{}}", value, field.isLong ? 2 : 1);
    };
    switch (field.kind) {
    case DateField::Kind::Year:
        return fmt::format("{:02}", field.isLong ? dateTime.year : dateTime.year % 100);
    case DateField::Kind::Month:
        return digits(dateTime.month);
    case DateField::Kind::MonthName:
        return std::string(months.substr(3 * static_cast<std::size_t>(dateTime.month - 1), 3));
    case DateField::Kind::Day:
        return digits(dateTime.day);
    case DateField::Kind::Hour:
        return digits(isTwelveHour ? (dateTime.hour + 11) % 12 + 1 : dateTime.hour);
    case DateField::Kind::Minute:
        return fmt::format("{:02}", dateTime.minute);
    case DateField::Kind::Second:
        return fmt::format("{:02}", dateTime.second);
    case DateField::Kind::HalfOfDay:
        return dateTime.hour < 12 ? "AM" : "PM";
    case DateField::Kind::Literal:
        break;
    }
    return field.text;
}

std::string formatDigits(const Decimal& number, const NumberFormat& format) {
    const Decimal scaled = number.shifted(format.percent ? 2 : 0);
    const Decimal shown = format.decimals ? scaled.rounded(*format.decimals) : scaled;
    std::string text = shown.magnitude().plain(format.decimals.value_or(0));
    if (format.thousands) {
        for (std::size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3) {
            text.insert(at - 3, 1, ',');
        }
    }
    text = fmt::format("{}{}{}", format.dollar ? "$" : "", text, format.percent ? "%" : "");
    // The blanks keep the digits of positive and negative numbers in line.
    if (format.brackets) {
        return shown.isNegative() ? '(' + text + ')' : text + ' ';
    }
    if (format.trailingMinus) {
        return text + (shown.isNegative() ? '-' : ' ');
    }
    return shown.isNegative() ? '-' + text : text;
}

} // namespace

bool showsDay(const NumberFormat& format) {
    using enum DateField::Kind;
    return has(format, Year) || has(format, Month) || has(format, MonthName) || has(format, Day);
}

std::string formatNumber(const Decimal& number, const NumberFormat& format) {
    if (const std::optional<DateTime> dateTime = dateTimeShown(number, format)) {
        std::string text;
        for (const DateField& field : format.date) {
            text += formatField(field, *dateTime, has(format, DateField::Kind::HalfOfDay));
        }
        return text;
    }
    return format.scientific ? number.scientific(format.decimals.value_or(2) + 1)
                             : formatDigits(number, format);
}

std::string exactNumber(const Decimal& number, const NumberFormat& format) {
    const std::optional<DateTime> m = dateTimeShown(number, format);
    if (!m) {
        return number.plain();
    }
    const std::string day = fmt::format("{}-{:02}-{:02}", m->year, m->month, m->day);
    std::string time = fmt::format("{:02}:{:02}:{:02}", m->hour, m->minute, m->second);
    if (m->year == 0) {
        return time;
    }
    return time == "00:00:00" && showsDay(format) ? day : day + "T" + time;
}

} // namespace relic
