#pragma once

#include "formats/model/document.h"
#include "render/options.h"

namespace relic {

/// Returns the printed pages of every sheet, with row and column headings. There is always at least
/// one page. With `damage`, each page has a notice at its top.
std::vector<Drawing> sheetPages(const Workbook& workbook, Paper paper,
                                const std::optional<Problem>& damage);

} // namespace relic
