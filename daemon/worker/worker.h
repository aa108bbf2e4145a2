#pragma once

#include "base/process.h"
#include "base/socket.h"
#include "daemon/worker/messages.h"
#include "daemon/worker/sandbox.h"

#include <atomic>
#include <functional>

namespace relic {

struct WorkerSetup {
    WorkerLimits limits;
    /// Sees each new process's greeting, and may throw to reject it.
    std::function<void(const WorkerHello&)> onStart;
    /// A descriptor that becomes readable when waiting should end, or -1.
    int cancel = -1;
    /// The caller has one thread and holds little, so a fork can save loading the program again.
    bool mayFork = false;
    /// Outputs that outgrow memory are written in this folder, or else in a temporary one.
    std::filesystem::path spoolFolder;
};

/// A sandboxed copy of this program that renders, and is replaced whenever it dies. One thread
/// uses it, and the process dies with that thread.
class Worker {
public:
    explicit Worker(WorkerSetup setup) : setup_(std::move(setup)) {}

    /// Starts the process unless it is running and well. Throws if it cannot.
    void start();
    void stop();

    /// The process id, or 0 while there is no process. Any thread may ask.
    pid_t id() const { return id_; }

    /// Does a job on `source`, which is a sealed file unless the job is an ArchiveJob. `companion`
    /// is sealed too, or is -1. A job whose worker is killed is tried again. A source that passes
    /// the time limit, or crashes two workers, gives a notice that says so.
    JobResult run(const Job& job, int source, int companion = -1);

private:
    JobResult attempt(const WorkerRequest& request, int source, int companion);
    Message awaitMessage(int timeFactor = 1);

    WorkerSetup setup_;
    std::optional<Process> process_;
    Fd socket_;
    std::atomic<pid_t> id_ = 0;
};

/// The line that tells a user which protections are missing.
std::string describeGaps(const std::vector<std::string>& gaps);

} // namespace relic
