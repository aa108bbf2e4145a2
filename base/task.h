// Coroutines, which are how the tree waits without holding a thread.
//
// Asio has such a type too. This one is separate because it appears in widely included headers,
// where Asio would be too slow to compile, and because it needs no executor: a command runs it
// on its own thread.
//
// GCC 12.2 copies or destroys some temporaries wrongly when their expression holds a co_await. So
// a co_await is a statement of its own, or the whole right side of one, and has no braced list or
// lambda among its arguments. scripts/lint checks this.

#pragma once

#include <atomic>
#include <condition_variable>
#include <coroutine>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>

namespace relic {

/// Where the starter of some work meets its end. Whichever of the two arrives second carries on,
/// so work that ends at once resumes nothing, and a long loop of it does not deepen the stack.
class Rendezvous {
public:
    /// True for the second to arrive. The first must not touch this object afterwards.
    bool arrive() { return hasArrived_.exchange(true); }

private:
    std::atomic<bool> hasArrived_ = false;
};

// The language fixes the names that coroutines use.
// NOLINTBEGIN(readability-identifier-naming)

template <typename T>
struct TaskResult {
    void return_value(T result) { value.emplace(std::move(result)); }
    T take() { return std::move(*value); }

    std::optional<T> value;
};

template <>
struct TaskResult<void> {
    void return_void() {}
    void take() {}
};

/// A coroutine that starts when it is awaited, and gives its result or throws its exception there.
/// After a wait it carries on in whichever thread ended the wait. What its reference parameters
/// refer to must outlive it, as it does when the task is awaited where it is made.
template <typename T = void>
class [[nodiscard]] Task {
public:
    struct promise_type : TaskResult<T> {
        struct Finish : std::suspend_always {
            void await_suspend(std::coroutine_handle<promise_type> handle) noexcept {
                const std::function<void()> next = std::move(handle.promise().continuation);
                if (handle.promise().rendezvous.arrive()) {
                    next();
                }
            }
        };

        Task get_return_object() { return Task(Handle::from_promise(*this)); }
        std::suspend_always initial_suspend() { return {}; }
        Finish final_suspend() noexcept { return {}; }
        void unhandled_exception() { error = std::current_exception(); }

        std::function<void()> continuation;
        Rendezvous rendezvous;
        std::exception_ptr error;
    };

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
    Task& operator=(Task&&) = delete;
    ~Task() {
        if (handle_) {
            handle_.destroy();
        }
    }

    /// Runs the task until it ends or waits. True if it waits, and then `continuation` is called
    /// at its end.
    bool start(std::function<void()> continuation) {
        handle_.promise().continuation = std::move(continuation);
        handle_.resume();
        return !handle_.promise().rendezvous.arrive();
    }

    bool await_ready() const { return false; }
    bool await_suspend(std::coroutine_handle<> caller) { return start(caller); }
    T await_resume() {
        if (handle_.promise().error) {
            std::rethrow_exception(handle_.promise().error);
        }
        return handle_.promise().take();
    }

private:
    using Handle = std::coroutine_handle<promise_type>;

    explicit Task(Handle handle) : handle_(handle) {}

    Handle handle_;
};

/// Lets a coroutine await an operation that reports its result to a callback.
template <typename T>
class CallbackAwaiter {
public:
    using Callback = std::function<void(T)>;

    /// `start` begins the operation, which must call the callback once, on any thread.
    explicit CallbackAwaiter(std::function<void(Callback)> start) : start_(std::move(start)) {}

    bool await_ready() const { return false; }
    bool await_suspend(std::coroutine_handle<> caller) {
        start_([this, caller](T result) {
            result_.emplace(std::move(result));
            if (rendezvous_.arrive()) {
                caller.resume();
            }
        });
        return !rendezvous_.arrive();
    }
    T await_resume() { return std::move(*result_); }

private:
    std::function<void(Callback)> start_;
    std::optional<T> result_;
    Rendezvous rendezvous_;
};

// NOLINTEND(readability-identifier-naming)

/// Runs a task, and blocks this thread until it has ended.
template <typename T>
T waitFor(Task<T> task) {
    std::mutex mutex;
    std::condition_variable ended;
    bool hasEnded = false;
    const bool waits = task.start([&] {
        const std::scoped_lock lock(mutex);
        hasEnded = true;
        ended.notify_one();
    });
    if (waits) {
        std::unique_lock lock(mutex);
        ended.wait(lock, [&hasEnded] { return hasEnded; });
    }
    return task.await_resume();
}

/// Starts a task that nothing awaits, and returns when it ends or first waits. It must not throw.
void spawn(Task<> task);

/// Runs `step` for each index below `count`, with at most `limit` steps waiting at once. After an
/// exception no more are started, and it is thrown once the others have ended.
Task<> forEachConcurrently(std::size_t count, std::size_t limit,
                           const std::function<Task<>(std::size_t index)>& step);

} // namespace relic
