#pragma once

#include "render/layout/sheet_pages.h"

namespace relic {

/// Without the option all-pages, a table gets this many pages at most.
inline constexpr std::size_t mostTablePages = 100;

/// Returns the printed pages of a table that has fields, each under their names. Columns that do
/// not fit go on the pages that follow, before the next records. If records are left out, the last
/// page is a notice that says so. With `damage`, each page has a notice at its top.
std::vector<SheetPage> tablePages(const Table& table, const RenderOptions& options,
                                  const std::optional<Problem>& damage);

} // namespace relic
