#pragma once

#include "formats/model/formula.h"

namespace relic::worksheet {

/// A truth as the 1 or 0 that it is in 1-2-3.
Expression asOneOrZero(Expression truth);

/// The call that means what 1-2-3's does, if there is one.
std::optional<Expression> translateCall(const std::string& name, std::vector<Expression> arguments);

} // namespace relic::worksheet
