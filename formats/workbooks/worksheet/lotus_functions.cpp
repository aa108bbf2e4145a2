#include "formats/workbooks/worksheet/lotus_functions.h"

#include "base/unicode.h"

#include <map>

namespace relic::worksheet {
namespace {

using E = Expression;
using Arguments = std::vector<E>;

struct Translation {
    /// Each letter describes one argument: n is a number or a series, c a condition, and v any
    /// value or range. A final * repeats the letter before it.
    std::string_view arguments;
    /// A function that differs only in its name has the new name here. Any other has `rewrite`.
    const char* name;
    E (*rewrite)(const Arguments& a) = nullptr;
};

E plus(const E& value, int amount) {
    return E::binary(value, amount < 0 ? "-" : "+", E::number(std::abs(amount)));
}

/// Converts an index, which 1-2-3 counts from 0, to one that counts from 1.
E fromOne(const E& index) {
    return plus(index, 1);
}

/// 1-2-3's annuity functions take the amount first, and do not use a sign for the way money flows.
E annuity(const char* name, const Arguments& a) {
    return E::negated(E::call(name, {a[1], a[2], a[0]}));
}

/// In 1-2-3's lookup functions, a key that is text must match exactly.
E lookUp(const char* name, const Arguments& a) {
    return E::call(name, {a[0], a[1], fromOne(a[2]), E::call("ISNUMBER", {a[0]})});
}

/// In 1-2-3 the remainder has the sign of the dividend.
E remainder(const Arguments& a) {
    const E whole = E::call("TRUNC", {E::binary(a[0], "/", a[1])});
    return E::binary(a[0], "-", E::binary(a[1], "*", whole));
}

E withPlaces(const Arguments& a) {
    return E::call("FIXED", {a[0], a[1], E::number(1)});
}

E choose(const Arguments& a) {
    E call = E::call("CHOOSE", a);
    call.operands.front() = fromOne(a.front());
    return call;
}

// The functions whose new names end in A count labels as 0. Database functions are left out,
// because their criteria match differently.
const std::map<std::string_view, Translation> translations{
    {"abs", {"n", "ABS"}},
    {"acos", {"n", "ACOS"}},
    {"and", {"cc*", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("AND", a)); }}},
    {"ascii", {"v", "CODE"}},
    {"asin", {"n", "ASIN"}},
    {"atan", {"n", "ATAN"}},
    {"atan2", {"nn", "ATAN2"}},
    {"average", {"v*", "AVERAGEA"}},
    {"char", {"n", "CHAR"}},
    {"choose", {"nv*", nullptr, choose}},
    {"columns", {"v", "COLUMNS"}},
    {"cos", {"n", "COS"}},
    {"count", {"v*", "COUNTA"}},
    {"date",
     {"nnn", nullptr,
      [](const Arguments& a) { return E::call("DATE", {plus(a[0], 1900), a[1], a[2]}); }}},
    {"datevalue", {"v", "DATEVALUE"}},
    {"day", {"n", "DAY"}},
    {"ddb", {"nnnn", "DDB"}},
    {"exact", {"vv", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("EXACT", a)); }}},
    {"exp", {"n", "EXP"}},
    {"false", {"", nullptr, [](const Arguments&) { return E::number(0); }}},
    {"find",
     {"vvn", nullptr,
      [](const Arguments& a) { return plus(E::call("FIND", {a[0], a[1], fromOne(a[2])}), -1); }}},
    {"fixed", {"nn", nullptr, withPlaces}},
    {"fv", {"nnn", nullptr, [](const Arguments& a) { return annuity("FV", a); }}},
    {"hlookup", {"vvn", nullptr, [](const Arguments& a) { return lookUp("HLOOKUP", a); }}},
    {"hour", {"n", "HOUR"}},
    {"if", {"cvv", "IF"}},
    {"index",
     {"vnn", nullptr,
      [](const Arguments& a) { return E::call("INDEX", {a[0], fromOne(a[2]), fromOne(a[1])}); }}},
    {"int", {"n", "TRUNC"}},
    {"irr", {"nn", nullptr, [](const Arguments& a) { return E::call("IRR", {a[1], a[0]}); }}},
    {"iserror",
     {"v", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("ISERROR", a)); }}},
    {"isna", {"v", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("ISNA", a)); }}},
    {"isnumber",
     {"v", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("ISNONTEXT", a)); }}},
    {"istext",
     {"v", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("ISTEXT", a)); }}},
    {"left", {"vn", "LEFT"}},
    {"len", {"v", "LEN"}},
    {"ln", {"n", "LN"}},
    {"log10", {"n", "LOG10"}},
    {"lower", {"v", "LOWER"}},
    {"max", {"v*", "MAXA"}},
    {"mid",
     {"vnn", nullptr,
      [](const Arguments& a) { return E::call("MID", {a[0], fromOne(a[1]), a[2]}); }}},
    {"min", {"v*", "MINA"}},
    {"minute", {"n", "MINUTE"}},
    {"mod", {"nn", nullptr, remainder}},
    {"month", {"n", "MONTH"}},
    {"na", {"", "NA"}},
    {"not", {"c", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("NOT", a)); }}},
    {"now", {"", "NOW"}},
    // libwps has already rewritten @TERM and @CTERM as NPER.
    {"nper", {"nnnn", "NPER"}},
    {"npv", {"nn", "NPV"}},
    {"or", {"cc*", nullptr, [](const Arguments& a) { return asOneOrZero(E::call("OR", a)); }}},
    {"pi", {"", "PI"}},
    {"pmt", {"nnn", nullptr, [](const Arguments& a) { return annuity("PMT", a); }}},
    {"proper", {"v", "PROPER"}},
    {"pv", {"nnn", nullptr, [](const Arguments& a) { return annuity("PV", a); }}},
    {"rand", {"", "RAND"}},
    {"rate",
     {"nnn", nullptr,
      [](const Arguments& a) {
          return E::call("RATE", {a[2], E::number(0), E::negated(a[1]), a[0]});
      }}},
    {"replace",
     {"vnnv", nullptr,
      [](const Arguments& a) { return E::call("REPLACE", {a[0], fromOne(a[1]), a[2], a[3]}); }}},
    {"rept", {"vn", "REPT"}},
    {"right", {"vn", "RIGHT"}},
    {"round", {"nn", "ROUND"}},
    {"rows", {"v", "ROWS"}},
    {"second", {"n", "SECOND"}},
    {"sin", {"n", "SIN"}},
    {"sln", {"nnn", "SLN"}},
    {"sqrt", {"n", "SQRT"}},
    {"stdev", {"v*", "STDEVPA"}},
    {"sum", {"v*", "SUM"}},
    {"syd", {"nnnn", "SYD"}},
    {"t", {"v", "T"}},
    {"tan", {"n", "TAN"}},
    // libwps calls @STRING "text" in files of release 3.
    {"text", {"nn", nullptr, withPlaces}},
    {"today", {"", "TODAY"}},
    {"time", {"nnn", "TIME"}},
    {"timevalue", {"v", "TIMEVALUE"}},
    {"trim", {"v", "TRIM"}},
    {"true", {"", nullptr, [](const Arguments&) { return E::number(1); }}},
    {"upper", {"v", "UPPER"}},
    {"value", {"v", "VALUE"}},
    {"var", {"v*", "VARPA"}},
    {"vlookup", {"vvn", nullptr, [](const Arguments& a) { return lookUp("VLOOKUP", a); }}},
    {"year", {"n", nullptr, [](const Arguments& a) { return plus(E::call("YEAR", a), -1900); }}},
};

E asCondition(E value) {
    const bool isBoolean = value.kind == E::Kind::Function && value.text == "N";
    return isBoolean ? std::move(value.operands.front()) : E::asNumber(std::move(value));
}

} // namespace

Expression asOneOrZero(Expression condition) {
    return E::call("N", {std::move(condition)});
}

std::optional<Expression> translateCall(const std::string& name,
                                        std::vector<Expression> arguments) {
    const auto found = translations.find(lowerCase(name));
    if (found == translations.end()) {
        return std::nullopt;
    }
    const Translation& translation = found->second;
    const bool repeats = translation.arguments.ends_with('*');
    const std::string_view kinds = translation.arguments.substr(0, translation.arguments.find('*'));
    if (repeats ? arguments.size() < kinds.size() : arguments.size() != kinds.size()) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const char kind = kinds[std::min(index, kinds.size() - 1)];
        if (kind != 'v') {
            arguments[index] =
                (kind == 'c' ? asCondition : E::asNumber)(std::move(arguments[index]));
        }
    }
    return translation.name != nullptr ? E::call(translation.name, std::move(arguments))
                                       : translation.rewrite(arguments);
}

} // namespace relic::worksheet
