#pragma once

#include <cstddef>

namespace relic {

/// Returns the entry for `value` from a table that is in the order of the enumeration.
template <typename Table, typename Enum>
auto lookUp(const Table& table, Enum value) {
    return table.at(static_cast<std::size_t>(value));
}

} // namespace relic
