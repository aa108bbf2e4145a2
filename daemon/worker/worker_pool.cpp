#include "daemon/worker/worker_pool.h"

#include <algorithm>

namespace relic {
namespace {

constexpr unsigned residentWorkers = 2;

/// How often an idle slot replaces a dead resident worker, or stops one that is not resident.
constexpr std::chrono::seconds upkeepInterval{2};

void startQuietly(Worker& worker) {
    try {
        worker.start();
    } catch (const std::exception&) {
        // The next job tries again, and has someone to report to.
    }
}

} // namespace

WorkerPool::WorkerPool(unsigned cores, WorkerSetup setup, QueueLimits limits)
    : cores_(std::max(cores, 1U)), limits_(limits), residentsStarted_(residentWorkers) {
    setup.cancel = cancel_.fd();
    for (unsigned index = 0; index <= cores_; ++index) {
        slots_.emplace_back(setup);
    }
    unsigned index = 0;
    for (Slot& slot : slots_) {
        slot.thread =
            std::thread(&WorkerPool::work, this, std::ref(slot), index++ < residentWorkers);
    }
    residentsStarted_.wait();
}

WorkerPool::~WorkerPool() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    cancel_.set();
    for (Slot& slot : slots_) {
        slot.wake.notify_one();
        slot.thread.join();
    }
}

bool WorkerPool::submit(const std::shared_ptr<QueuedJob>& queued, Priority priority) {
    const std::scoped_lock lock(mutex_);
    auto user = std::ranges::find(users_, queued->guest, &UserQueues::guest);
    const unsigned share = (priority == Priority::Background ? 2U : 1U) * (queued->guest ? 4U : 1U);
    if (user == users_.end()) {
        user = users_.insert(users_.begin(), {queued->guest});
    } else if (user->jobs >= limits_.jobs / share ||
               user->bytes + queued->sourceSize > limits_.bytes / share) {
        return false;
    }
    user->queue(priority).push_back(queued);
    ++user->jobs;
    user->bytes += queued->sourceSize;
    dispatch();
    return true;
}

void WorkerPool::promote(const std::shared_ptr<QueuedJob>& queued, Priority priority) {
    const std::scoped_lock lock(mutex_);
    for (UserQueues& user : users_) {
        for (const Priority lower : {Priority::Stat, Priority::Background}) {
            if (lower > priority && std::erase(user.queue(lower), queued) > 0) {
                user.queue(priority).push_back(queued);
            }
        }
    }
    dispatch();
}

std::size_t WorkerPool::waiting() const {
    const std::scoped_lock lock(mutex_);
    std::size_t count = 0;
    for (const UserQueues& user : users_) {
        count += user.jobs;
    }
    return count;
}

std::vector<int> WorkerPool::workerIds() const {
    std::vector<int> ids;
    for (const Slot& slot : slots_) {
        if (const pid_t id = slot.worker.id()) {
            ids.push_back(id);
        }
    }
    return ids;
}

void WorkerPool::dispatch() {
    for (auto user = users_.begin(); user != users_.end();) {
        if (!dispatchFrom(*user)) {
            ++user;
            continue;
        }
        users_.splice(users_.end(), users_, user);
        if (user->jobs == 0) {
            users_.erase(user);
        }
        user = users_.begin();
    }
}

bool WorkerPool::dispatchFrom(UserQueues& user) {
    Queue& next = *std::ranges::find_if_not(user.queues, &Queue::empty);
    Slot* chosen = nullptr;
    unsigned busy = 0;
    unsigned own = 0;
    const auto suits = [&user](const Slot& slot) {
        return !slot.lastUser || *slot.lastUser == user.guest;
    };
    for (Slot& slot : slots_) {
        if (slot.current) {
            ++busy;
            own += slot.current->guest == user.guest ? 1U : 0U;
        } else if (chosen == nullptr || (!suits(*chosen) && suits(slot))) {
            chosen = &slot;
        }
    }
    // The last worker is kept from background work, and from a guest who has all the others.
    if (chosen == nullptr || (&next == &user.queue(Priority::Background) && busy >= cores_) ||
        (user.guest && own >= cores_)) {
        return false;
    }
    chosen->current = std::move(next.front());
    next.pop_front();
    --user.jobs;
    user.bytes -= chosen->current->sourceSize;
    chosen->wake.notify_one();
    return true;
}

void WorkerPool::work(Slot& slot, bool isResident) {
    if (isResident) {
        startQuietly(slot.worker);
        residentsStarted_.count_down();
    }
    std::unique_lock lock(mutex_);
    while (true) {
        slot.wake.wait_for(lock, upkeepInterval, [&] { return stopping_ || slot.current; });
        if (stopping_) {
            break;
        }
        const std::shared_ptr<QueuedJob> queued = slot.current;
        const bool isAnotherUsers = queued && slot.lastUser && *slot.lastUser != queued->guest;
        if (queued) {
            slot.lastUser.emplace(queued->guest);
        }
        lock.unlock();
        if (isAnotherUsers) {
            slot.worker.stop();
        }
        if (queued) {
            queued->done(
                slot.worker.run(queued->job, queued->source.get(), queued->companion.get()));
        } else if (isResident) {
            startQuietly(slot.worker);
        } else {
            slot.worker.stop();
        }
        lock.lock();
        if (queued) {
            slot.current = nullptr;
            dispatch();
        }
    }
    lock.unlock();
    slot.worker.stop();
}

} // namespace relic
