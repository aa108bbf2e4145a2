// The ZIP archive that libxlsxwriter writes, kept in memory.

#pragma once

#include "base/bytes.h"

#include <functional>
#include <string>

namespace relic {

/// Changes the content of the part with this name, such as "xl/workbook.xml".
using PartEditor = std::function<void(const std::string& name, std::string& content)>;

/// Calls `close`, which must close one workbook. Returns the file that the library then wrote,
/// after each of its parts has been through `edit`.
Bytes capturePackage(const std::function<void()>& close, const PartEditor& edit);

} // namespace relic
