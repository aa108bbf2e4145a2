#pragma once

#include "formats/model/workbook.h"

namespace relic {

/// Whether a format shows any part of a date, and not only a time or a number.
bool showsDay(const NumberFormat& format);

/// Formats a number as its cell shows it, such as "-$1,234.50".
std::string formatNumber(const Decimal& number, const NumberFormat& format);

/// Formats a number with all its digits, or in ISO 8601 if its format is that of a date or a time.
std::string exactNumber(const Decimal& number, const NumberFormat& format);

} // namespace relic
