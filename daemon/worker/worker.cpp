#include "daemon/worker/worker.h"

#include "base/files.h"
#include "daemon/worker/file_spool.h"
#include "daemon/worker/worker_main.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>

namespace relic {
namespace {

constexpr int maxAttempts = 5;

/// The worker is alive, but we have stopped waiting for it.
class WaitAborted : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A worker gets only the variables that the loader and the sanitizers read, and so no secrets.
std::vector<std::string> workerEnvironment() {
    std::vector<std::string> kept;
    for (const char* name :
         {"LD_LIBRARY_PATH", "LD_PRELOAD", "ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"}) {
        if (const char* value = std::getenv(name)) {
            kept.push_back(fmt::format("{}={}", name, value));
        }
    }
    return kept;
}

bool isCrash(int signal) {
    return signal == SIGSEGV || signal == SIGBUS || signal == SIGABRT || signal == SIGILL ||
           signal == SIGFPE;
}

} // namespace

void Worker::start() {
    // An idle worker says nothing, so a readable socket means that it is gone.
    if (pollfd idle{socket_.get(), POLLIN}; process_ && poll(&idle, 1, 0) == 0) {
        return;
    }
    stop();
    auto [ours, theirs] = socketPair();
    if (setup_.mayFork) {
        process_.emplace([this] { becomeWorker(setup_.limits); }, theirs.get(), workerSocket);
    } else {
        process_.emplace(
            Command{.program = "/proc/self/exe",
                    .arguments = {program_invocation_short_name, std::string(workerFlag),
                                  std::to_string(setup_.limits.memoryBytes),
                                  std::to_string(setup_.limits.cpuTime.count())},
                    .files = {{workerSocket, theirs.get()}},
                    .environment = workerEnvironment()});
    }
    theirs = Fd();
    socket_ = std::move(ours);
    id_ = process_->id();
    try {
        const WorkerHello hello = decodeHello(awaitMessage().text);
        if (setup_.onStart) {
            setup_.onStart(hello);
        }
    } catch (...) {
        stop();
        throw;
    }
}

void Worker::stop() {
    id_ = 0;
    process_.reset();
    socket_ = Fd();
}

JobResult Worker::run(const Job& job, int source, int companion) {
    WorkerRequest request{job};
    std::string fault;
    int crashes = 0;
    for (int count = 0; count < maxAttempts; ++count) {
        try {
            return attempt(request, source, companion);
        } catch (const WaitAborted& error) {
            stop();
            return {Failure{error.what(), true}};
        } catch (const std::exception& error) {
            fault = error.what();
        }
        id_ = 0;
        const int status = process_ ? process_->kill() : 0;
        stop();
        const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
        if (signal == SIGPROF) {
            request.giveUpCause =
                fmt::format("it takes more than the limit of {:g} s",
                            std::chrono::duration<double>(
                                setup_.limits.cpuTime * timeFactor(job, FileSource(source).size()))
                                .count());
        } else if (isCrash(signal) && ++crashes > 1) {
            request.giveUpCause =
                fmt::format("it crashes the renderer with SIG{}", sigabbrev_np(signal));
        }
    }
    return {Failure{"the worker keeps failing: " + fault, true}};
}

JobResult Worker::attempt(const WorkerRequest& request, int source, int companion) {
    start();
    sendMessage(socket_.get(), encode(request), source, companion);
    const int factor = timeFactor(request.job, FileSource(source).size());
    Message message = awaitMessage(factor);
    SpoolFile spool;
    for (; message.text == askForSpoolFile; message = awaitMessage(factor)) {
        spool = SpoolFile::make(setup_.spoolFolder);
        sendMessage(socket_.get(), std::to_string(spool.room), spool.file.get());
    }
    JobResult result = decodeResult(message.text);
    result.isInSpoolFile = !result.failure && !message.file && spool.file;
    if (result.isInSpoolFile) {
        result.file = share(Fd(checked(open(pathOf(spool.file.get()).c_str(), O_RDONLY | O_CLOEXEC),
                                       "cannot open the output")));
    } else if (!result.failure) {
        result.content = Content(message.file.get());
        result.file = share(std::move(message.file));
    }
    if (result.isRetiring) {
        stop();
    }
    return result;
}

Message Worker::awaitMessage(int timeFactor) {
    // The deadline leaves room for a job of this factor, and grows with a longer one.
    constexpr int usualFactor = 3;
    std::array<pollfd, 2> waits{{{socket_.get(), POLLIN}, {setup_.cancel, POLLIN}}};
    const auto timeout = static_cast<int>(setup_.limits.deadline.count() *
                                          std::max(timeFactor, usualFactor) / usualFactor);
    checked(TEMP_FAILURE_RETRY(poll(waits.data(), waits.size(), timeout)), "poll");
    if (waits[0].revents == 0) {
        throw WaitAborted(waits[1].revents != 0 ? "the daemon is stopping"
                                                : "the worker did not answer in time");
    }
    return receiveMessage(socket_.get()).value();
}

std::string describeGaps(const std::vector<std::string>& gaps) {
    std::string names;
    for (const std::string& gap : gaps) {
        names += (names.empty() ? "" : " or ") + gap;
    }
    return "this kernel offers no " + names + "; files are decoded without that protection";
}

} // namespace relic
