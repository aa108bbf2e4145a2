#pragma once

#include "formats/drawings/os2_met/orders.h"

namespace relic::os2_met {

struct OrderType {
    std::uint16_t code;
    std::string_view name;
    OrderHandler* handler;
    /// Only the push form of an attribute order has this function, which saves the old value.
    Restore (*save)(const State& state, Operands data) = nullptr;
};

/// Returns every known order, sorted by code.
std::span<const OrderType> allOrders();

/// Returns null for an unknown order.
const OrderType* findOrder(std::uint16_t code);

} // namespace relic::os2_met
