#pragma once

#include "base/socket.h"
#include "daemon/worker/file_spool.h"
#include "daemon/worker/messages.h"

namespace relic {

/// What a job works on.
struct JobInput {
    int source;
    /// This is -1 if the source has no companion.
    int companion;
    /// See WorkerRequest::giveUpCause.
    const std::string& giveUpCause;
    const std::function<SpoolFile()>& getSpoolFile;
};

/// Does a job on the files of its message, in this process, which should be sandboxed. The result
/// has no file if the output is in the last one that `getSpoolFile` gave.
JobResult perform(const WorkerRequest& request, const Message& message,
                  const std::function<SpoolFile()>& getSpoolFile);

} // namespace relic
