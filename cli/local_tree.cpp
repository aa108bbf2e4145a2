#include "cli/local_tree.h"

#include "base/files.h"
#include "base/log.h"
#include "cli/inputs.h"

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

Content readWholeInput(const std::string& name, const RenderOptions& options) {
    LocalTree local(options, true);
    const OpenedInput input = openOne(local.tree, name);
    // An archive may be larger than any document.
    return Content(sealedCopy(input.fd(), bytesRead(ListJob())).get());
}

} // namespace relic
