#include "formats/workbooks/worksheet/graphs/fields.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace relic::worksheet::graphs {
namespace {

/// Returns the fields of one of the special formats, or none if it is not a date or a time.
std::vector<DateField> dateFieldsOf(int special) {
    enum Special {
        DayMonthYear = 2,
        DayMonth = 3,
        MonthYear = 4,
        LongTime = 7,
        ShortTime = 8,
        LongInternationalDate = 9,
        ShortInternationalDate = 10,
        LongInternationalTime = 11,
        ShortInternationalTime = 12,
    };
    using enum DateField::Kind;
    const DateField year{Year};
    const DateField month{Month, true};
    const DateField monthName{MonthName};
    const DateField day{Day, true};
    const DateField hour{Hour, true};
    const DateField minute{Minute, true};
    const DateField second{Second, true};
    const DateField half{HalfOfDay};
    const DateField dash{Literal, false, "-"};
    const DateField slash{Literal, false, "/"};
    const DateField colon{Literal, false, ":"};
    const DateField blank{Literal, false, " "};
    switch (special) {
    case DayMonthYear:
        return {day, dash, monthName, dash, year};
    case DayMonth:
        return {day, dash, monthName};
    case MonthYear:
        return {monthName, dash, year};
    case LongTime:
        return {hour, colon, minute, colon, second, blank, half};
    case ShortTime:
        return {hour, colon, minute, blank, half};
    case LongInternationalDate:
        return {month, slash, day, slash, year};
    case ShortInternationalDate:
        return {month, slash, day};
    case LongInternationalTime:
        return {hour, colon, minute, colon, second};
    case ShortInternationalTime:
        return {hour, colon, minute};
    default:
        return {};
    }
}

} // namespace

std::string trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) {
        return "";
    }
    return std::string(text.substr(first, text.find_last_not_of(' ') + 1 - first));
}

std::string terminatedText(ByteView field, const DecodeText& decodeText) {
    const ByteView text = field.first(std::min(asText(field).find('\0'), field.size()));
    return text.empty() ? "" : trimmed(decodeText(text));
}

std::string countedText(ByteView field, const DecodeText& decodeText) {
    if (field.empty()) {
        return "";
    }
    const std::size_t length = std::min<std::size_t>(field[0], field.size() - 1);
    return terminatedText(field.subspan(1, length), decodeText);
}

std::optional<double> readLimit(Reader& data) {
    const auto value = std::bit_cast<double>(data.u64le());
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void readLimits(Reader& data, Scale& scale) {
    const bool isManual = data.u8() != 0;
    const std::optional<double> lower = readLimit(data);
    const std::optional<double> upper = readLimit(data);
    if (isManual) {
        scale.lower = lower;
        scale.upper = upper;
    }
}

void setGrids(std::uint8_t code, Definition& graph) {
    graph.yScale.hasGrid = (code & 1) != 0;
    graph.xScale.hasGrid = (code & 2) != 0;
}

LabelPlace lotusLabelPlace(std::uint8_t code) {
    using enum LabelPlace;
    constexpr std::array places{Centre, Right, Below, Left, Above};
    return code < places.size() ? places.at(code) : Above;
}

NumberFormat numberFormatOf(std::uint8_t code) {
    enum Kind { Fixed, Scientific, Currency, Percent, Comma, Special = 7 };
    const int detail = code & 0x0F;
    switch (code >> 4 & 7) {
    case Fixed:
        return {.decimals = detail};
    case Scientific:
        return {.decimals = detail, .scientific = true};
    case Currency:
        return {.decimals = detail, .thousands = true, .dollar = true, .brackets = true};
    case Percent:
        return {.decimals = detail, .percent = true};
    case Comma:
        return {.decimals = detail, .thousands = true, .brackets = true};
    case Special:
        return {.date = dateFieldsOf(detail)};
    default:
        return {};
    }
}

} // namespace relic::worksheet::graphs
