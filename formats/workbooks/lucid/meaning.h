#pragma once

#include "formats/model/workbook.h"
#include "formats/workbooks/lucid/formula.h"

namespace relic::lucid {

/// What the formula of `cell` means, or nothing if that cannot be said faithfully.
std::optional<Expression> meaningOf(const std::vector<Term>& terms, const Cell& cell,
                                    const Sheet& sheet);

} // namespace relic::lucid
