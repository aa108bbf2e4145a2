#include "base/unicode.h"
#include "formats/workbooks/worksheet/cell_format.h"

#include <algorithm>

namespace relic::worksheet {
namespace {

using Kind = DateField::Kind;

constexpr int maxDecimals = 30;

/// A run of one code letter, such as "mm", or else text that is shown as it is.
struct Token {
    std::string text;
    bool isLiteral = false;
};

using Section = std::vector<Token>;

/// Takes the next token from a pattern, which must not be empty.
Token takeToken(std::string_view& rest) {
    const auto take = [&rest](std::size_t count) {
        const std::string_view taken = rest.substr(0, count);
        rest.remove_prefix(taken.size());
        return std::string(taken);
    };
    const char first = rest.front();
    if (lowerCase(rest.substr(0, 5)) == "am/pm") {
        return {lowerCase(take(5))};
    }
    if (first == '"' || first == '[') {
        take(1);
        const std::string inside = take(rest.find(first == '[' ? ']' : '"'));
        take(1);
        // Brackets hold a colour, a condition, or a currency sign after a dollar.
        const std::string_view sign = inside.starts_with("$$") ? "$" : "";
        return {first == '"' ? inside : std::string(sign), true};
    }
    if (first == '\\' || first == '_' || first == '*') {
        const std::string escaped = take(2).substr(1);
        return {first == '\\' ? escaped : "", true};
    }
    const bool isCode = std::string_view("ymdhseYMDHSE0#?%").find(first) != std::string_view::npos;
    return isCode ? Token{lowerCase(take(rest.find_first_not_of(first)))} : Token{take(1)};
}

/// Splits a pattern into its sections: those for positive numbers, negative ones, zero and text.
std::vector<Section> sectionsOf(std::string_view pattern) {
    std::vector<Section> sections(1);
    while (!pattern.empty()) {
        Token token = takeToken(pattern);
        if (!token.isLiteral && token.text == ";") {
            sections.emplace_back();
        } else if (!token.text.empty()) {
            sections.back().push_back(std::move(token));
        }
    }
    return sections;
}

DateField fieldOf(const Token& token) {
    const std::size_t size = token.text.size();
    switch (token.isLiteral ? '\0' : token.text.front()) {
    case 'y':
        return {Kind::Year, size > 2};
    case 'm':
        return {size > 2 ? Kind::MonthName : Kind::Month, size == 2};
    case 'd':
        // Three letters or more are the day of the week, which no field shows.
        return size > 2 ? DateField() : DateField{Kind::Day, size == 2};
    case 'h':
        return {Kind::Hour, size > 1};
    case 's':
        return {Kind::Second, true};
    default:
        return token.text == "am/pm" ? DateField{Kind::HalfOfDay}
                                     : DateField{Kind::Literal, false, token.text};
    }
}

/// The result is empty if the section is not that of a date or a time.
std::vector<DateField> dateFieldsOf(const Section& section) {
    std::vector<DateField> fields;
    std::optional<std::size_t> previous;
    for (const Token& token : section) {
        DateField field = fieldOf(token);
        if (field.kind == Kind::Literal) {
            if (!fields.empty() && fields.back().kind == Kind::Literal) {
                fields.back().text += field.text;
                continue;
            }
        } else {
            // An "m" means minutes after hours or before seconds.
            const Kind before = previous ? fields[*previous].kind : Kind::Literal;
            if (field.kind == Kind::Month && before == Kind::Hour) {
                field.kind = Kind::Minute;
            } else if (field.kind == Kind::Second && before == Kind::Month) {
                fields[*previous].kind = Kind::Minute;
            }
            previous = fields.size();
        }
        fields.push_back(std::move(field));
    }
    return previous ? fields : std::vector<DateField>();
}

NumberFormat digitsFormatOf(const Section& section) {
    NumberFormat format;
    bool isAfterPoint = false;
    for (const Token& token : section) {
        format.dollar = format.dollar || token.text == "$";
        const char code = token.isLiteral ? '\0' : token.text.front();
        if (code == '/') {
            // Fractions are shown as decimals.
            return {};
        }
        if ((code == '0' || code == '#' || code == '?') && !format.scientific) {
            const int more = isAfterPoint ? static_cast<int>(token.text.size()) : 0;
            format.decimals = std::min(format.decimals.value_or(0) + more, maxDecimals);
        }
        isAfterPoint = isAfterPoint || code == '.';
        format.thousands = format.thousands || code == ',';
        format.percent = format.percent || code == '%';
        format.scientific = format.scientific || (code == 'e' && format.decimals);
    }
    return format;
}

} // namespace

CellFormat formatOfPattern(std::string_view pattern) {
    if (pattern.empty()) {
        return {};
    }
    const std::vector<Section> sections = sectionsOf(pattern);
    if (sections.size() > 1 && std::ranges::all_of(sections, &Section::empty)) {
        return {.isHidden = true};
    }
    if (std::vector<DateField> date = dateFieldsOf(sections.front()); !date.empty()) {
        return {{.date = std::move(date)}};
    }
    NumberFormat format = digitsFormatOf(sections.front());
    format.brackets = sections.size() > 1 && std::ranges::count(sections[1], "(", &Token::text) > 0;
    return {format};
}

} // namespace relic::worksheet
