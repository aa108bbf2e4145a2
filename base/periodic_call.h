#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <thread>

namespace relic {

/// Calls a function at intervals, on a thread of its own, for as long as this object lives.
class PeriodicCall {
public:
    /// `call` must not throw.
    PeriodicCall(std::chrono::milliseconds interval, std::function<void()> call)
        : thread_([interval, call = std::move(call)](const std::stop_token& stop) {
              std::mutex mutex;
              std::condition_variable_any stopped;
              std::unique_lock lock(mutex);
              const auto isStopped = [&stop] { return stop.stop_requested(); };
              while (!stopped.wait_for(lock, stop, interval, isStopped)) {
                  call();
              }
          }) {}

private:
    std::jthread thread_;
};

} // namespace relic
