#pragma once

#include "base/event.h"
#include "daemon/worker/worker.h"

#include <condition_variable>
#include <deque>
#include <latch>
#include <list>
#include <mutex>
#include <thread>

namespace relic {

/// A job and its source, from submission until it is done.
struct QueuedJob {
    Job job;
    Fd source;
    Fd companion;
    /// The memory that the source and its companion take, which is none unless they are copies.
    std::uint64_t sourceSize = 0;
    /// This is called on one of the pool's threads.
    std::function<void(const JobResult&)> done;
    /// The user who asked, if that is a guest: any user but the daemon's own.
    std::optional<uid_t> guest;
};

/// How much may wait for the daemon's own user. Background work gets half, which leaves room for
/// work that people wait on. Each guest has a quarter as much again.
struct QueueLimits {
    std::size_t jobs = 512;
    std::uint64_t bytes = std::uint64_t{1} << 30;
};

/// Workers, each with a thread that feeds it from bounded queues. Users take turns, each with the
/// most urgent job first, and no process ever sees the files of two.
class WorkerPool {
public:
    /// Background work keeps at most `cores` workers busy, and one more is kept for the rest.
    /// Two run at all times; the others start on demand and stop when idle.
    WorkerPool(unsigned cores, WorkerSetup setup, QueueLimits limits = {});

    /// Running jobs fail as transient faults; waiting ones are dropped.
    ~WorkerPool();

    /// Queues a job, or returns false if the queue is full.
    bool submit(const std::shared_ptr<QueuedJob>& queued, Priority priority);

    /// Makes a job that still waits at least as urgent as `priority`.
    void promote(const std::shared_ptr<QueuedJob>& queued, Priority priority);

    std::size_t waiting() const;
    std::vector<int> workerIds() const;

private:
    using Queue = std::deque<std::shared_ptr<QueuedJob>>;

    /// One user's waiting jobs, in a queue for each priority.
    struct UserQueues {
        std::optional<uid_t> guest;
        std::array<Queue, 3> queues;
        std::size_t jobs = 0;
        std::uint64_t bytes = 0;

        Queue& queue(Priority priority) { return queues.at(static_cast<std::size_t>(priority)); }
    };

    struct Slot {
        explicit Slot(const WorkerSetup& setup) : worker(setup) {}

        Worker worker;
        /// The job that the worker has been given, or null.
        std::shared_ptr<QueuedJob> current;
        /// Whose files the process has seen, if anyone's.
        std::optional<std::optional<uid_t>> lastUser;
        std::condition_variable wake;
        std::thread thread;
    };

    void work(Slot& slot, bool isResident);
    /// Hands waiting jobs to the first idle slots, so that light use keeps to few workers.
    void dispatch();
    bool dispatchFrom(UserQueues& user);

    unsigned cores_;
    QueueLimits limits_;
    Event cancel_;
    std::latch residentsStarted_;
    mutable std::mutex mutex_;
    /// The users who have jobs waiting. The first is served next.
    std::list<UserQueues> users_;
    bool stopping_ = false;
    std::list<Slot> slots_;
};

} // namespace relic
