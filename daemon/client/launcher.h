#pragma once

#include "base/fd.h"
#include "daemon/settings.h"

namespace relic {

/// A non-blocking connection to the daemon, which is started if there is none. Throws with the
/// cause if it cannot be reached.
Fd connectToDaemon(const Settings& settings);

} // namespace relic
