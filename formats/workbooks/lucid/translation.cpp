// No source settles a few points of Lucid's arithmetic. A formula is translated by the likely
// interpretation, unless only another one gives its stored result.

#include "formats/workbooks/lucid/translation.h"

#include "formats/model/evaluate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace relic::lucid {
namespace {

using E = Expression;

struct Interpretation {
    /// If this is set, -2^2 is 4, and not -4 as in the machine's BASIC.
    bool negatesFirst = false;
    /// This function stands for CNT, which may count filled cells or only numbers.
    const char* count = "COUNTA";
    /// If this is set, MIN and MAX take empty cells and labels as 0.
    bool takesBlanksAsZero = false;
};

constexpr std::array<Interpretation, 4> interpretations{
    {{}, {.negatesFirst = true}, {.count = "COUNT"}, {.takesBlanksAsZero = true}}};

const std::map<Function, const char*> plainFunctions{{Sqr, "SQRT"}, {Log, "LN"},  {Exp, "EXP"},
                                                     {Cos, "COS"},  {Sin, "SIN"}, {Tan, "TAN"},
                                                     {Atn, "ATAN"}, {Int, "INT"}};

/// Other sheets, the database's current record and the Super ROM's additions have no counterpart.
bool isTranslatable(const std::vector<Term>& terms) {
    return std::ranges::all_of(terms, [](const Term& term) {
        const Function function = term.function.value_or(Parentheses);
        return function != Ref && function <= Max && isTranslatable(term.terms) &&
               std::ranges::count(term.cells, 0, &CellCode::row) == 0;
    });
}

CellAddress addressOf(CellCode cell) {
    return {cell.row - 1U, cell.column - 1U, cell.isAbsolute, cell.isAbsolute};
}

/// A range's corners may be typed in any order.
Reference rangeOf(CellCode from, CellCode to) {
    CellAddress first = addressOf(from);
    CellAddress last = addressOf(to);
    if (first.row > last.row) {
        std::swap(first.row, last.row);
    }
    if (first.column > last.column) {
        std::swap(first.column, last.column);
    }
    return {first, last};
}

/// The place in a table of the first key at or above the one sought. Keys need not be sorted, so
/// MATCH is given the comparisons, and SUMPRODUCT makes it take them as an array.
E placeOfKey(Reference keys, CellCode sought) {
    const E reached = E::binary(E::of(std::move(keys)), ">=", E::of({addressOf(sought)}));
    const E place =
        E::call("MATCH", {E::number(1), E::binary(reached, "*", E::number(1)), E::number(0)});
    return E::binary(E::call("SUMPRODUCT", {place}), "+", E::number(1));
}

E tableLookUp(const std::vector<CellCode>& cells) {
    const Reference table = rangeOf(cells[2], cells[3]);
    Reference down = table;
    down.last->column = table.first.column;
    Reference across = table;
    across.last->row = table.first.row;
    ++down.first.row;
    ++across.first.column;
    if (down.first.row > down.last->row || across.first.column > across.last->column) {
        return E::call("NA");
    }
    return E::call("INDEX",
                   {E::of(table), placeOfKey(down, cells[0]), placeOfKey(across, cells[1])});
}

class Translator {
public:
    Translator(std::span<const Term> terms, const Interpretation& interpretation)
        : rest_(terms), interpretation_(interpretation) {}

    E sum() {
        const bool isSubtracted = rest_.front().sign == '-';
        E result = isSubtracted ? E::negated(product()) : product();
        while (!rest_.empty()) {
            const std::string sign(1, rest_.front().sign);
            result = E::arithmetic(std::move(result), sign, product());
        }
        return result;
    }

private:
    bool nextIs(std::string_view signs) const {
        return !rest_.empty() && signs.find(rest_.front().sign) != std::string_view::npos;
    }

    E product() {
        E result = power();
        while (nextIs("*/")) {
            const std::string sign(1, rest_.front().sign);
            result = E::arithmetic(std::move(result), sign, power());
        }
        return result;
    }

    E power() {
        const bool negatesLast = rest_.front().isNegated && !interpretation_.negatesFirst;
        E result = operand(!negatesLast);
        while (nextIs("^")) {
            result = E::arithmetic(std::move(result), "^", operand(true));
        }
        return negatesLast ? E::negated(std::move(result)) : result;
    }

    E operand(bool withSign) {
        const Term& term = rest_.front();
        rest_ = rest_.subspan(1);
        E result = term.function         ? function(term)
                   : term.number.empty() ? E::of({addressOf(term.cells.front())})
                                         : E{E::Kind::Number, Decimal::parse(term.number)->plain()};
        return withSign && term.isNegated ? E::negated(std::move(result)) : result;
    }

    E function(const Term& term) const {
        const auto range = [&term] { return E::of(rangeOf(term.cells[0], term.cells[1])); };
        switch (*term.function) {
        case Parentheses:
            return Translator(term.terms, interpretation_).sum();
        case Rnd:
            return E::call("RAND");
        case Tbl:
            return tableLookUp(term.cells);
        case Sum:
            return E::call("SUM", {range()});
        case Cnt:
            return E::call(interpretation_.count, {range()});
        case Min:
        case Max:
            return extreme(term.function == Min ? "MIN" : "MAX", range());
        default:
            return E::call(plainFunctions.at(*term.function),
                           {E::asNumber(Translator(term.terms, interpretation_).sum())});
        }
    }

    E extreme(const char* name, const E& range) const {
        E plain = E::call(name, {range});
        if (!interpretation_.takesBlanksAsZero) {
            return plain;
        }
        const E size = E::binary(E::call("ROWS", {range}), "*", E::call("COLUMNS", {range}));
        return E::call("IF", {E::binary(E::call("COUNT", {range}), "<", size),
                              E::call(name, {range, E::number(0)}), plain});
    }

    std::span<const Term> rest_;
    const Interpretation& interpretation_;
};

} // namespace

std::optional<Expression> translateFormula(const std::vector<Term>& terms, const Cell& cell,
                                           const Sheet& sheet) {
    if (terms.empty() || !isTranslatable(terms)) {
        return std::nullopt;
    }
    if (const auto* number = std::get_if<Decimal>(&cell.value)) {
        const double stored = number->toDouble();
        for (const Interpretation& interpretation : interpretations) {
            Expression meaning = Translator(terms, interpretation).sum();
            if (std::abs(evaluate(meaning, sheet) - stored) <= 1e-9 * std::abs(stored)) {
                return meaning;
            }
        }
    }
    return Translator(terms, interpretations.front()).sum();
}

} // namespace relic::lucid
