#include "base/scheduler.h"

#include <gtest/gtest.h>

#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

Task<std::string> spell(int number) {
    if (number < 0) {
        throw std::domain_error("negative");
    }
    co_return std::to_string(number);
}

Task<std::size_t> countDigitsBelow(int limit) {
    std::size_t digits = 0;
    for (int number = 0; number < limit; ++number) {
        const std::string text = co_await spell(number);
        digits += text.size();
    }
    co_return digits;
}

Task<std::string> spellLater(Scheduler& scheduler, int number, std::thread::id& thread) {
    co_await scheduler.resumeAfter(20ms);
    thread = std::this_thread::get_id();
    co_return co_await spell(number);
}

/// Counts the steps that have started, and the most that were waiting at once.
struct Steps {
    Task<> run(std::size_t index) {
        ++started;
        const int now = ++waiting;
        int most = mostWaiting;
        while (most < now && !mostWaiting.compare_exchange_weak(most, now)) {
        }
        co_await scheduler.resumeAfter(index < 4 ? 100ms : 0ms);
        --waiting;
        if (index == failing) {
            throw std::domain_error("this step fails");
        }
        sum += index;
    }

    void runAll(std::size_t count) {
        waitFor(forEachConcurrently(count, 4, [this](std::size_t index) { return run(index); }));
    }

    std::size_t failing = SIZE_MAX;
    std::atomic<std::size_t> started = 0;
    std::atomic<std::size_t> sum = 0;
    std::atomic<int> waiting = 0;
    std::atomic<int> mostWaiting = 0;
    Scheduler scheduler{3};
};

TEST(Task, AMillionThatNeverWaitDoNotOverflowTheStack) {
    EXPECT_EQ(waitFor(countDigitsBelow(1'000'000)), 5'888'890);
}

TEST(Task, ResultsAndExceptionsCrossAWait) {
    Scheduler scheduler(1);
    std::thread::id thread = std::this_thread::get_id();
    EXPECT_EQ(waitFor(spellLater(scheduler, 42, thread)), "42");
    EXPECT_NE(thread, std::this_thread::get_id());
    EXPECT_THROW(waitFor(spellLater(scheduler, -1, thread)), std::domain_error);
    scheduler.stop();
    EXPECT_THROW(waitFor(spellLater(scheduler, 1, thread)), std::system_error);
}

TEST(Task, ConcurrentStepsAllRunWithinTheirLimit) {
    Steps steps;
    steps.runAll(2000);
    EXPECT_EQ(steps.sum, 1999 * 1000);
    EXPECT_EQ(steps.mostWaiting, 4);
    steps.runAll(0);
    EXPECT_EQ(steps.started, 2000);
}

TEST(Task, AFailedStepIsThrownOnceTheOthersHaveEnded) {
    Steps steps{.failing = 10};
    EXPECT_THROW(steps.runAll(10'000'000), std::domain_error);
    EXPECT_EQ(steps.waiting, 0);
    EXPECT_LT(steps.started, 10'000'000);
}

} // namespace
} // namespace relic::test
