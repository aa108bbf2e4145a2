#include "base/task.h"

namespace relic {
namespace {

/// What the concurrent loops of one forEachConcurrently share.
struct Loops {
    std::size_t count;
    const std::function<Task<>(std::size_t)>& step;
    std::atomic<std::size_t> running;
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> hasFailed = false;
    std::exception_ptr error;
};

Task<> runLoop(Loops& loops, CallbackAwaiter<bool>::Callback onLastEnd) {
    try {
        for (std::size_t index = loops.next++; index < loops.count && !loops.hasFailed;
             index = loops.next++) {
            co_await loops.step(index);
        }
    } catch (...) {
        if (!loops.hasFailed.exchange(true)) {
            loops.error = std::current_exception();
        }
    }
    if (--loops.running == 0) {
        onLastEnd(true);
    }
}

} // namespace

void spawn(Task<> task) {
    // The task owns itself until it ends.
    auto* running = new Task<>(std::move(task));
    const auto finish = [running]() noexcept {
        running->await_resume();
        delete running;
    };
    if (!running->start(finish)) {
        finish();
    }
}

Task<> forEachConcurrently(std::size_t count, std::size_t limit,
                           const std::function<Task<>(std::size_t index)>& step) {
    Loops loops{count, step, limit};
    CallbackAwaiter<bool> allEnded([&loops, limit](const CallbackAwaiter<bool>::Callback& done) {
        for (std::size_t started = 0; started < limit; ++started) {
            spawn(runLoop(loops, done));
        }
    });
    co_await allEnded;
    if (loops.error) {
        std::rethrow_exception(loops.error);
    }
}

} // namespace relic
