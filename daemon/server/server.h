#pragma once

#include "base/log.h"
#include "daemon/server/listener.h"
#include "daemon/settings.h"

#include <chrono>
#include <functional>

namespace relic {

struct ServerOptions {
    unsigned cores = 1;
    /// Stop after this long without a request; zero for never.
    std::chrono::seconds idleExit{0};
    /// This is called once requests are being taken.
    std::function<void()> onReady;
};

/// Serves clients until a signal or idleness, or until this daemon is outdated or unreachable.
/// Clients then start another.
void runServer(Listener& listener, const Settings& settings, const ServerOptions& options,
               const Log& log);

} // namespace relic
