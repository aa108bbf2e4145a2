#include "formats/workbooks/worksheet/lotus_formula.h"

#include "formats/workbooks/worksheet/lotus_functions.h"

#include <algorithm>
#include <array>
#include <span>

namespace relic::worksheet {
namespace {

using E = Expression;

// These bound the depth of a tree, and the growth of one whose translation repeats arguments.
constexpr std::size_t maxTokens = 1000;
constexpr std::size_t maxNodes = 4000;

/// The levels of precedence run from the loosest to the tightest. A unary minus binds less tightly
/// than ^ and more tightly than * and /.
enum Level : std::size_t { Concatenation, Comparison, Sum, Product, Power, Operand };
const std::array<std::vector<std::string_view>, Operand> operators{
    {{"&"}, {"=", "<>", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/"}, {"^"}}};

std::size_t sizeOf(const E& expression) {
    std::size_t size = 1;
    for (const E& operand : expression.operands) {
        size += sizeOf(operand);
    }
    return size;
}

E compare(E left, const std::string& sign, E right) {
    const bool hasNumber = left.kind == E::Kind::Number || right.kind == E::Kind::Number;
    return asOneOrZero(
        (hasNumber ? E::arithmetic : E::binary)(std::move(left), sign, std::move(right)));
}

class Parser {
public:
    explicit Parser(std::span<const E> tokens) : rest_(tokens) {}

    std::optional<E> run() {
        E result = expression(Concatenation);
        return isValid_ && rest_.empty() ? std::optional(std::move(result)) : std::nullopt;
    }

private:
    bool accept(std::string_view sign) {
        const bool isNext =
            !rest_.empty() && rest_.front().kind == E::Kind::Operator && rest_.front().text == sign;
        rest_ = rest_.subspan(isNext ? 1 : 0);
        return isNext;
    }

    E fail() {
        isValid_ = false;
        rest_ = {};
        return {};
    }

    E expression(std::size_t level) {
        if (level >= Power && accept("-")) {
            return E::negated(expression(level));
        }
        if (level >= Power && accept("+")) {
            return expression(level);
        }
        if (level == Operand) {
            return operand();
        }
        E result = expression(level + 1);
        const std::vector<std::string_view>& signs = operators[level];
        while (true) {
            const auto found =
                std::ranges::find_if(signs, [this](std::string_view sign) { return accept(sign); });
            if (found == signs.end()) {
                return result;
            }
            const std::string sign(*found);
            E right = expression(level + 1);
            result = level == Comparison ? compare(std::move(result), sign, std::move(right))
                                         : (level == Concatenation ? E::binary : E::arithmetic)(
                                               std::move(result), sign, std::move(right));
        }
    }

    E operand() {
        if (accept("(")) {
            E inner = expression(Concatenation);
            return accept(")") ? std::move(inner) : fail();
        }
        if (rest_.empty() || rest_.front().kind == E::Kind::Operator) {
            return fail();
        }
        const E& token = rest_.front();
        rest_ = rest_.subspan(1);
        return token.kind == E::Kind::Function ? call(token.text) : token;
    }

    E call(const std::string& name) {
        std::vector<E> arguments;
        if (accept("(") && !accept(")")) {
            do {
                arguments.push_back(expression(Concatenation));
            } while (accept(";"));
            if (!accept(")")) {
                return fail();
            }
        }
        std::optional<E> result = translateCall(name, std::move(arguments));
        return result && sizeOf(*result) <= maxNodes ? std::move(*result) : fail();
    }

    std::span<const E> rest_;
    bool isValid_ = true;
};

} // namespace

std::optional<Expression> translateFormula(const std::vector<Expression>& tokens) {
    return tokens.size() <= maxTokens ? Parser(tokens).run() : std::nullopt;
}

} // namespace relic::worksheet
