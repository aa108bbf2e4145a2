#pragma once

namespace relic {

/// Joins lambdas into one visitor for std::visit. Without a catch-all among them, a new
/// alternative in the variant is a compile error at each visit.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace relic
