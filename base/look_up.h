#pragma once

#include <cstddef>

namespace relic {

/// The entry for `value` in a table that is in the order of its enumeration.
template <typename Table, typename Enum>
auto lookUp(const Table& table, Enum value) {
    return table.at(static_cast<std::size_t>(value));
}

} // namespace relic
