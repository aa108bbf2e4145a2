// libwps gives a formula as the tokens that 1-2-3 would show, under Excel's names for functions
// but with 1-2-3's meanings, arguments and precedence. Quattro Pro and Works share those.

#pragma once

#include "formats/model/formula.h"

namespace relic::worksheet {

/// Parses a formula into a neutral expression, or gives nothing if the formula is malformed or has
/// no faithful translation. Each token is an Expression without operands; parentheses and
/// semicolons are operators.
std::optional<Expression> translateFormula(const std::vector<Expression>& tokens);

} // namespace relic::worksheet
