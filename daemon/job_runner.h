#pragma once

#include "base/task.h"
#include "daemon/protocol.h"

namespace relic {

/// Is asked now and then during a wait. Once it gives true, the wait ends in a failure. It may be
/// empty.
using IsAbandoned = std::function<bool()>;

/// Has jobs done in a sandbox, by the daemon or by a child process.
class JobRunner {
public:
    virtual ~JobRunner() = default;

    /// Runs the request's job on an open regular file. The reply holds either facts or a failure.
    virtual Task<Reply> run(const Request& request, const SharedFd& source,
                            const IsAbandoned& isAbandoned) = 0;
};

} // namespace relic
