#pragma once

#include "formats/model/formula.h"

namespace relic::worksheet {

/// Turns a Boolean expression into the 1 or 0 that it gives in 1-2-3.
Expression asOneOrZero(Expression condition);

/// Translates a call of a 1-2-3 function, or gives nothing if the function has no counterpart.
std::optional<Expression> translateCall(const std::string& name, std::vector<Expression> arguments);

} // namespace relic::worksheet
