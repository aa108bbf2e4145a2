#pragma once

#include "daemon/worker/messages.h"

namespace relic {

/// Does a job, within the sandbox. `source` is a sealed file. Throws for a fault that is not the
/// file's.
JobResult perform(const WorkerRequest& request, int source);

} // namespace relic
