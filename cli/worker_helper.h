#pragma once

#include "cli/inputs.h"
#include "daemon/worker/worker.h"

namespace relic {

/// For a command's own workers. With `mayFork`, the command has one thread.
WorkerSetup commandWorker(bool mayFork = false);

/// `worker` must outlive it.
Helper helperOf(Worker& worker, const RenderOptions& options);

/// The bytes of a file, a member or standard input. Throws with the cause alone.
Content readWholeInput(const std::string& name, const RenderOptions& options);

} // namespace relic
