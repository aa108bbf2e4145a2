#include "daemon/worker/worker_runner.h"

#include "base/files.h"

namespace relic {

Task<Reply> WorkerRunner::run(const Request& request, const SharedFd& source,
                              const IsAbandoned& /*isAbandoned*/) {
    const Fd copy = asArchiveJob(request.job) != nullptr
                        ? Fd()
                        : sealedCopy(source->get(), bytesRead(request.job));
    const Fd companion = sealedCompanion(request.companion);
    const JobResult result =
        worker_.run(request.job, copy ? copy.get() : source->get(), companion.get());
    Reply reply{.failure = result.failure, .file = result.file};
    if (!result.failure) {
        reply.facts = OutputFacts{.size = FileSource(result.file->get()).size(),
                                  .status = result.status,
                                  .format = result.format};
    }
    co_return reply;
}

} // namespace relic
