#pragma once

#include "formats/report.h"
#include "render/write/xlsx_formula.h"
#include "render/write/xlsx_module.h"

namespace relic {

/// Returns a number as XLSX stores it, or nothing if it is too large for that.
std::optional<double> xlsxNumber(const Decimal& number);

/// Returns the XLSX code of a number format, which is empty for General.
std::string formatCode(const NumberFormat& format);

/// Puts a sheet in the module's terms, with columns that are wide enough for their numbers.
XlsxSheet convertSheet(const Sheet& sheet, std::string name, const SheetNames& names,
                       Report& report);

} // namespace relic
