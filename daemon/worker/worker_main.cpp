#include "daemon/worker/worker_main.h"

#include "base/socket.h"
#include "daemon/worker/jobs.h"
#include "daemon/worker/last_workbook.h"
#include "daemon/worker/sandbox.h"
#include "formats/text/fonts.h"
#include "render/identity.h"

#include <fmt/core.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>

#include <csignal>

namespace relic {
namespace {

/// A worker that has ever been this large is replaced.
constexpr long retiringKilobytes = 256 << 10;
constexpr int idleMilliseconds = 500;

/// When the time is used up, SIGPROF ends the process. Zero stops the clock.
void setCpuAlarm(std::chrono::milliseconds time) {
    const itimerval alarm{.it_value = {time.count() / 1000, time.count() % 1000 * 1000}};
    checked(setitimer(ITIMER_PROF, &alarm, nullptr), "setitimer");
}

bool hasGrown() {
    rusage usage{};
    return getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_maxrss > retiringKilobytes;
}

SpoolFile getSpoolFile() {
    sendMessage(workerSocket, askForSpoolFile);
    Message answer = receiveMessage(workerSocket).value();
    return {std::move(answer.file), std::stoull(answer.text)};
}

JobResult attempt(const Message& message, const WorkerLimits& limits) {
    try {
        WorkerRequest request = decodeWorkerRequest(message.text);
        setCpuAlarm(limits.cpuTime *
                    timeFactor(request.job, FileSource(message.file.get()).size()));
        try {
            return perform(request, message, getSpoolFile);
        } catch (const std::bad_alloc&) {
            request.giveUpCause =
                fmt::format("it needs more than the limit of {} MiB", limits.memoryBytes >> 20);
            JobResult result = perform(request, message, getSpoolFile);
            result.isRetiring = true;
            return result;
        }
    } catch (const std::exception& error) {
        // The fault is not known to be the file's. Cairo may remember it, so the worker retires.
        return {.failure = Failure{error.what(), true}, .isRetiring = true};
    }
}

void prepareWhileIdle() {
    // Canvas memory and a workbook are kept between the jobs of a burst, and given back after it.
    forgetLastWorkbook();
    malloc_trim(0);
    try {
        preloadFonts();
    } catch (const std::runtime_error&) {
        // CSV needs no font, and a job that needs one will report this.
    }
}

void serve(const WorkerLimits& limits, bool reportsIdentity) {
    checked(prctl(PR_SET_PDEATHSIG, SIGKILL), "prctl");
    prctl(PR_SET_NAME, "relic-worker");
    WorkerHello hello{reportsIdentity ? rendererIdentity() : ""};
    hello.sandboxGaps = enterSandbox(limits.memoryBytes);
    sendMessage(workerSocket, encode(hello));
    for (bool retiring = false; !retiring;) {
        if (pollfd next{workerSocket, POLLIN}; poll(&next, 1, idleMilliseconds) == 0) {
            prepareWhileIdle();
        }
        const Message message = receiveMessage(workerSocket).value();
        JobResult result = attempt(message, limits);
        setCpuAlarm({});
        result.isRetiring = result.isRetiring || hasGrown();
        retiring = result.isRetiring;
        sendMessage(workerSocket, encode(result), numberOf(result.file));
    }
}

} // namespace

void becomeWorker(const WorkerLimits& limits, bool reportsIdentity) {
    try {
        serve(limits, reportsIdentity);
        _exit(0);
    } catch (const std::exception&) {
        // The parent is gone, or sees the socket close.
        _exit(1);
    }
}

void becomeWorkerIfAsked(std::span<char*> arguments, bool reportsIdentity) {
    if (arguments.size() == 4 && arguments[1] == workerFlag) {
        becomeWorker({std::strtoull(arguments[2], nullptr, 10),
                      std::chrono::milliseconds(std::strtoll(arguments[3], nullptr, 10))},
                     reportsIdentity);
    }
}

} // namespace relic
