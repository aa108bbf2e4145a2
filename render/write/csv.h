#pragma once

#include "formats/model/document.h"
#include "render/options.h"

namespace relic {

/// Writes a sheet as RFC 4180 CSV in UTF-8: a rectangle from A1 of stored values at full precision.
/// Unless the options say otherwise, text that a spreadsheet would run gets a leading apostrophe.
/// With `damage`, a last row says what is wrong.
Bytes writeCsv(const Sheet& sheet, const RenderOptions& options,
               const std::optional<Problem>& damage);

/// Writes a table in the same way, under a header row.
Bytes writeCsv(const Table& table, const RenderOptions& options,
               const std::optional<Problem>& damage);

} // namespace relic
