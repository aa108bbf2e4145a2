#include "cli/local_tree.h"

#include "base/log.h"

#include <mutex>

namespace relic {

WorkerSetup commandWorker(bool mayFork) {
    const auto reportGaps = [](const WorkerHello& hello) {
        static std::once_flag reported;
        if (!hello.sandboxGaps.empty()) {
            std::call_once(reported, [&] { Log("relic").write(describeGaps(hello.sandboxGaps)); });
        }
    };
    return {.onStart = reportGaps, .mayFork = mayFork};
}

} // namespace relic
