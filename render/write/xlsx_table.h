#pragma once

#include "formats/model/workbook.h"
#include "formats/report.h"

namespace relic {

/// The XLSX of a table has no more cells than this, to stay within a worker's memory.
inline constexpr std::size_t mostXlsxTableCells = 2'000'000;

/// Makes a sheet of a table's names and records. A number or a date that XLSX would change becomes
/// text. If records are left out, there is a warning, and a last row that says so.
Sheet sheetOf(const Table& table, Report& report);

} // namespace relic
