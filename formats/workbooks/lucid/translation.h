#pragma once

#include "formats/model/workbook.h"
#include "formats/workbooks/lucid/formula.h"

namespace relic::lucid {

/// The formula of `cell` as a neutral expression, or nothing if it has no faithful translation.
std::optional<Expression> translateFormula(const std::vector<Term>& terms, const Cell& cell,
                                           const Sheet& sheet);

} // namespace relic::lucid
