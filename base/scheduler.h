#pragma once

#include "base/task.h"

#include <chrono>
#include <memory>

namespace relic {

/// A few threads on which coroutines carry on after a wait. Thread-safe.
class Scheduler {
public:
    explicit Scheduler(unsigned threads);
    ~Scheduler();

    /// Ends on one of the scheduler's threads once `time` has passed. Throws ECANCELED if the
    /// scheduler has been stopped.
    Task<> resumeAfter(std::chrono::milliseconds time);

    /// Refuses new waits, and blocks until those under way have ended.
    void stop();

private:
    struct Pool;
    std::unique_ptr<Pool> pool_;
};

} // namespace relic
