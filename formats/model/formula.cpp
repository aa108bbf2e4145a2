#include "formats/model/formula.h"

#include "formats/model/workbook.h"

#include <fmt/core.h>

namespace relic {
namespace {

std::string nameOf(const CellAddress& corner) {
    return fmt::format("{}{}{}{}", corner.isColumnFixed ? "$" : "", columnName(corner.column),
                       corner.isRowFixed ? "$" : "", std::uint64_t{corner.row} + 1);
}

/// Makes a node with one operand. An initializer list would copy the operand's whole subtree.
Expression unaryNode(Expression operand, Expression::Kind kind, std::string text) {
    Expression result{kind, std::move(text)};
    result.operands.push_back(std::move(operand));
    return result;
}

} // namespace

std::string Reference::name() const {
    return last ? nameOf(first) + ":" + nameOf(*last) : nameOf(first);
}

Expression Expression::asNumber(Expression operand) {
    return unaryNode(std::move(operand), Kind::AsNumber, "");
}

Expression Expression::binary(Expression left, std::string sign, Expression right) {
    Expression result = unaryNode(std::move(left), Kind::Operator, std::move(sign));
    result.operands.push_back(std::move(right));
    return result;
}

Expression Expression::arithmetic(Expression left, std::string sign, Expression right) {
    return binary(asNumber(std::move(left)), std::move(sign), asNumber(std::move(right)));
}

Expression Expression::negated(Expression operand) {
    return unaryNode(asNumber(std::move(operand)), Kind::Operator, "-");
}

} // namespace relic
