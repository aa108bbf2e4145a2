#pragma once

#include "daemon/job_runner.h"
#include "daemon/worker/worker.h"

namespace relic {

/// Runs jobs in a child process, with no daemon and no cache. Its tasks block the calling thread.
class WorkerRunner : public JobRunner {
public:
    explicit WorkerRunner(Worker& worker) : worker_(worker) {}

    Task<Reply> run(const Request& request, const SharedFd& source,
                    const IsAbandoned& isAbandoned) override;

private:
    Worker& worker_;
};

} // namespace relic
