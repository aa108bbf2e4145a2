#pragma once

#include "daemon/worker/worker_runner.h"
#include "tree/tree.h"

namespace relic {

/// The setup of a command's own workers. `mayFork` promises that the command has one thread.
WorkerSetup commandWorker(bool mayFork = false);

/// A tree whose jobs run in a child process, which starts when it is first needed. Only the thread
/// that made it may use it.
struct LocalTree {
    explicit LocalTree(const RenderOptions& options, bool mayFork = false)
        : worker(commandWorker(mayFork)), tree({runner, options}) {}

    Worker worker;
    WorkerRunner runner{worker};
    Tree tree;
};

} // namespace relic
