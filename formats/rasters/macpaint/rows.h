#pragma once

#include "formats/model/raster.h"
#include "formats/reader.h"
#include "formats/report.h"

namespace relic::macpaint {

/// Whether the data starts with rows of PackBits that each come out at their exact size.
bool startsWithRows(Reader data);

/// Reads the rows that `data` holds, and reports as damage any that it lacks.
void readRows(Reader& data, Raster& raster, Report& report);

} // namespace relic::macpaint
