#pragma once

#include "base/fd.h"
#include "daemon/settings.h"

namespace relic {

/// Returns a non-blocking connection to the daemon, and starts the daemon if none is running.
/// Throws with the cause if the daemon cannot be reached.
Fd connectToDaemon(const Settings& settings);

} // namespace relic
