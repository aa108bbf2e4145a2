#pragma once

#include "daemon/cache/cache.h"
#include "daemon/settings.h"
#include "daemon/worker/worker_pool.h"

#include <unordered_map>

namespace relic {

/// Answers requests from the cache or the workers, with one render however many are waiting for
/// it. It hashes and copies a source, and never parses one. Thread-safe.
class Service {
public:
    /// Takes the reply to a request. It is called once, on any thread.
    using Respond = std::function<void(Reply)>;

    Service(const Settings& settings, unsigned cores, const Log& log);

    /// Blocks while it reads the source and the cache, but not for a render.
    /// A guest has entries of their own, and may not clear the cache.
    void handle(const Request& request, const Fd& source, std::optional<uid_t> guest,
                const Respond& respond);

    /// Whether fonts or libraries have changed since the start, so that keys no longer describe
    /// what a worker would make.
    bool isOutdated() const;

private:
    /// A job that is queued or running, and the requests that wait for it.
    struct PendingJob {
        std::shared_ptr<QueuedJob> queued;
        Priority priority = Priority::Background;
        std::vector<Respond> waiters;
    };

    void answerJob(const Request& request, const Fd& source, std::optional<uid_t> guest,
                   const Respond& respond);
    /// True for the first waiter for a key, who must then start the job.
    bool addWaiter(const CacheKey& key, Priority priority, const Respond& respond);
    void startJob(const CacheKey& key, QueuedJob job);
    void finishJob(const CacheKey& key, const JobResult& result, bool isStored);
    void notifyWaiters(const CacheKey& key, const Reply& reply);
    void checkWorker(const WorkerHello& hello);
    DaemonStatus status();

    Settings settings_;
    Log log_;
    std::string identity_;
    Cache cache_;
    std::atomic<std::uint64_t> renders_ = 0;
    std::atomic<std::uint64_t> hits_ = 0;
    std::atomic<bool> workersDiffer_ = false;
    std::once_flag gapsReported_;
    std::mutex mutex_;
    std::unordered_map<CacheKey, PendingJob> pending_;
    /// The pool comes last, because its threads use all the other members.
    WorkerPool pool_;
};

} // namespace relic
