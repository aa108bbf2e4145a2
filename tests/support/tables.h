#pragma once

#include <string>
#include <vector>

namespace relic::test {

using Table = std::vector<std::vector<std::string>>;

/// Parses CSV with any line ends, and with or without a byte-order mark.
Table parseCsv(std::string_view csv);

/// Returns a field, or an empty string for a position outside the table.
std::string fieldAt(const Table& table, std::size_t row, std::size_t column);

} // namespace relic::test
