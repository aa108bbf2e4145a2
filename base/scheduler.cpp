#include "base/scheduler.h"

#include "base/fd.h"

#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>

namespace relic {

struct Scheduler::Pool {
    explicit Pool(unsigned count) : threads(count) {}

    boost::asio::thread_pool threads;
    std::mutex mutex;
    bool isStopped = false;
};

Scheduler::Scheduler(unsigned threads) : pool_(std::make_unique<Pool>(threads)) {}

Scheduler::~Scheduler() {
    stop();
}

Task<> Scheduler::resumeAfter(std::chrono::milliseconds time) {
    CallbackAwaiter<bool> elapsed([this, time](const CallbackAwaiter<bool>::Callback& done) {
        const std::scoped_lock lock(pool_->mutex);
        if (pool_->isStopped) {
            throwErrno("the program is stopping", ECANCELED);
        }
        // A timer would cost several system calls and one more change of thread.
        if (time.count() == 0) {
            boost::asio::post(pool_->threads, [done] { done(true); });
            return;
        }
        const auto timer = std::make_shared<boost::asio::steady_timer>(pool_->threads, time);
        timer->async_wait([timer, done](const boost::system::error_code&) { done(true); });
    });
    co_await elapsed;
}

void Scheduler::stop() {
    {
        const std::scoped_lock lock(pool_->mutex);
        pool_->isStopped = true;
    }
    pool_->threads.join();
}

} // namespace relic
