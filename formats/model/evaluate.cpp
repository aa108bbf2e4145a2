#include "formats/model/evaluate.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace relic {
namespace {

const double unknown = std::nan("");

const std::map<std::string_view, double (*)(double)> unaryFunctions{
    {"SQRT", std::sqrt}, {"LN", std::log},  {"EXP", std::exp},   {"COS", std::cos},
    {"SIN", std::sin},   {"TAN", std::tan}, {"ATAN", std::atan}, {"INT", std::floor}};

double apply(std::string_view sign, double a, double b) {
    switch (sign.size() == 1 ? sign.front() : 0) {
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '/':
        return a / b;
    case '^':
        return std::pow(a, b);
    case '<':
        return a < b ? 1 : 0;
    default:
        return unknown;
    }
}

/// Collects the numbers, and counts the texts, among a function's arguments.
struct Contents {
    std::vector<double> numbers;
    double texts = 0;
};

Contents gather(const std::vector<Expression>& arguments, const Sheet& sheet) {
    Contents contents;
    for (const Expression& argument : arguments) {
        if (argument.kind != Expression::Kind::Reference) {
            contents.numbers.push_back(evaluate(argument, sheet));
            continue;
        }
        sheet.forCellsIn(argument.reference, [&contents](const Cell& cell) {
            if (const auto* number = std::get_if<Decimal>(&cell.value)) {
                contents.numbers.push_back(number->toDouble());
            } else if (!cell.isBlank()) {
                ++contents.texts;
            }
        });
    }
    return contents;
}

double call(const Expression& function, const Sheet& sheet) {
    const std::string& name = function.text;
    const std::vector<Expression>& arguments = function.operands;
    if (const auto found = unaryFunctions.find(name); found != unaryFunctions.end()) {
        return found->second(evaluate(arguments.at(0), sheet));
    }
    if (name == "IF") {
        return evaluate(arguments.at(evaluate(arguments.at(0), sheet) != 0 ? 1 : 2), sheet);
    }
    if (name == "ROWS" || name == "COLUMNS") {
        const Reference& range = arguments.at(0).reference;
        const auto part = name == "ROWS" ? &CellAddress::row : &CellAddress::column;
        return range.last.value_or(range.first).*part - range.first.*part + 1;
    }
    if (name == "INDEX" || name == "RAND" || name == "NA") {
        return unknown;
    }
    const auto [numbers, texts] = gather(arguments, sheet);
    if (name == "COUNT" || name == "COUNTA") {
        return static_cast<double>(numbers.size()) + (name == "COUNTA" ? texts : 0);
    }
    if (name == "MIN" || name == "MAX") {
        return numbers.empty() ? 0
               : name == "MIN" ? std::ranges::min(numbers)
                               : std::ranges::max(numbers);
    }
    return name == "SUM" ? std::accumulate(numbers.begin(), numbers.end(), 0.0) : unknown;
}

} // namespace

double evaluate(const Expression& expression, const Sheet& sheet) {
    const std::vector<Expression>& operands = expression.operands;
    switch (expression.kind) {
    case Expression::Kind::Number:
        return Decimal::parse(expression.text).value_or(Decimal()).toDouble();
    case Expression::Kind::Text:
        return 0;
    case Expression::Kind::Reference:
        return call(Expression::call("SUM", {expression}), sheet);
    case Expression::Kind::AsNumber:
        return evaluate(operands.front(), sheet);
    case Expression::Kind::Function:
        return call(expression, sheet);
    case Expression::Kind::Operator:
        break;
    }
    return apply(expression.text, operands.size() == 1 ? 0 : evaluate(operands.front(), sheet),
                 evaluate(operands.back(), sheet));
}

} // namespace relic
