#pragma once

#include <map>
#include <string>

namespace relic::test {

/// Returns the contents of examples/, by file name. All figures in them are invented.
const std::map<std::string, std::string>& examples();

} // namespace relic::test
