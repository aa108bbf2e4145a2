#pragma once

#include "formats/workbooks/worksheet/records.h"

#include <set>

namespace relic::worksheet {

/// Returns a file as libwps should see it: without the records that start at the offsets in
/// `withheld`, and with those that libwps cannot do without, such as an end record.
Bytes inputForLibwps(ByteView file, const Variant& variant, const Records& records,
                     const std::set<std::size_t>& withheld);

} // namespace relic::worksheet
