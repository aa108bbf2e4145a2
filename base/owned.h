#pragma once

#include <memory>

namespace relic {

/// Calls a C library's release function.
template <auto Release>
struct Releaser {
    template <typename T>
    void operator()(T* handle) const {
        Release(handle);
    }
};

/// Owns a C handle and releases it, as in `Owned<cairo_t, cairo_destroy>`.
template <typename T, auto Release>
using Owned = std::unique_ptr<T, Releaser<Release>>;

} // namespace relic
