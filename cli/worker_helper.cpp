#include "cli/worker_helper.h"

#include "base/files.h"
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

Helper helperOf(Worker& worker, const RenderOptions& options) {
    return [&worker, options](Output output, const SharedFd& source) {
        const JobResult result =
            worker.run({{output, options}}, sealedCopy(source->get(), bytesRead(output)).get());
        if (result.failure) {
            throw std::runtime_error(result.failure->message);
        }
        return Made{result.file, result.status};
    };
}

Content readWholeInput(const std::string& name, const RenderOptions& options) {
    Worker worker(commandWorker(true));
    const OpenedInput input = openOne(name, helperOf(worker, options));
    return Content(sealedCopy(input.file->get(), bytesRead(Output::Folder)).get());
}

} // namespace relic
