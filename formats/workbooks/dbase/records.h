#pragma once

#include "formats/report.h"
#include "formats/workbooks/dbase/header.h"

namespace relic::dbase {

/// Counts the whole records that a file really holds, and reports where that is not the header's
/// count. The file must hold all of its header.
std::size_t countRecords(const Header& header, ByteView file, Report& report);

} // namespace relic::dbase
