#pragma once

#include "base/exit_code.h"
#include "cli/inputs.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <mutex>

namespace relic {

struct BatchOptions {
    /// For the summary: "converted". Empty for no summary.
    std::string verb;
    bool quiet = false;
    std::vector<Output> outputs;
    /// Null to go by each file's content.
    const Format* format = nullptr;
    bool listsFailures = true;
};

/// Works through many files, and those within archives, on several threads, carrying on past
/// failures. Shows a progress bar on a terminal, and ends with a summary that lists the failures.
class Batch {
public:
    Batch(const std::vector<Input>& inputs, BatchOptions options);

    /// What one thread works with.
    struct Hands {
        Helper helper;
        /// Is given each file that has outputs, and throws the cause of a failure.
        std::function<void(const Input&, const OpenedInput&)> take;
    };

    /// Each thread calls `makeHands` once. One thread takes the files in order.
    ExitCode run(unsigned threads, const std::function<Hands()>& makeHands);

    /// Prints a line about a file without breaking the bar, unless quiet.
    void note(const Input& input, const std::string& message);

    /// The file that was just taken needed no work.
    void noteSkipped() { ++skipped_; }

    /// A line for each, after `run`.
    std::string failures() const;

private:
    void work(const Hands& hands);
    void process(const Input& input, const Hands& hands);
    void enter(const Input& archive, const OpenedInput& opened, const Helper& helper);
    void drawBar();
    void eraseBar();
    void summarise();

    BatchOptions options_;
    bool hasBar_;
    Log log_{"relic"};

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Input> waiting_;
    std::size_t active_ = 0;
    std::size_t finished_ = 0;
    std::size_t succeeded_ = 0;
    std::size_t passedOver_ = 0;
    /// Of those that succeeded.
    std::atomic<std::size_t> skipped_ = 0;
    /// Causes, by path.
    std::multimap<std::string, std::string> failures_;
    /// What each real archive has cost, with those within it.
    std::map<std::string, std::uint64_t> unpacked_;
    std::chrono::steady_clock::time_point nextDrawing_;
};

} // namespace relic
