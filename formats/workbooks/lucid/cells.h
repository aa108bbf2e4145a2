#pragma once

#include "formats/format.h"
#include "formats/workbooks/lucid/body.h"

namespace relic::lucid {

/// Reads the column widths and cell records of a body, up to the first damaged record.
Sheet readSheet(const Body& body, const Layout& layout, const RecordSink& records, Report& report);

} // namespace relic::lucid
