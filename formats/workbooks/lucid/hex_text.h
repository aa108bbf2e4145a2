#pragma once

#include "formats/format.h"
#include "formats/workbooks/lucid/body.h"

namespace relic::lucid {

/// Whether a text file holds a sheet as hex, starting within its first 256 KiB.
bool hasHexSheet(const ReadHead& readHead);

/// Every sheet that a text holds as hex, in order. Hex blocks of other things are passed over.
std::vector<Body> readHexSheets(ByteView file);

} // namespace relic::lucid
