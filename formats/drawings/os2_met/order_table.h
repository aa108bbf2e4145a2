#pragma once

#include "formats/drawings/os2_met/orders.h"

namespace relic::os2_met {

struct OrderType {
    std::uint16_t code;
    std::string_view name;
    Perform* perform;
    /// In the push form of an attribute order: saves the old value.
    Restore (*save)(const State& state, Operands data) = nullptr;
};

/// In order of code.
std::span<const OrderType> allOrders();

/// Null for an unknown order.
const OrderType* findOrder(std::uint16_t code);

} // namespace relic::os2_met
