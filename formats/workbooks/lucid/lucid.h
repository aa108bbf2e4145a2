#pragma once

#include "formats/format.h"

namespace relic::lucid {

/// Spreadsheets of Lucid for the TRS-80 Model 100 and 102.
extern const Format format;

} // namespace relic::lucid
