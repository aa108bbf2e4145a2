#pragma once

#include "daemon/worker/file_spool.h"
#include "daemon/worker/messages.h"

namespace relic {

/// What a job works on.
struct JobInput {
    int source;
    /// See WorkerRequest::giveUpCause.
    const std::string& giveUpCause;
    const std::function<SpoolFile()>& getSpoolFile;
};

/// Does a job in this process, which should be sandboxed. The result has no file if the output is
/// in the last one that `getSpoolFile` gave.
JobResult perform(const WorkerRequest& request, int source,
                  const std::function<SpoolFile()>& getSpoolFile);

} // namespace relic
