#include "daemon/worker/jobs.h"

#include "base/content.h"
#include "base/files.h"
#include "daemon/print/print_list.h"
#include "formats/archives/bundle.h"
#include "formats/registry.h"
#include "render/render.h"
#include "render/verify.h"

namespace relic {
namespace {

JobResult resultOf(Status status, Fd file) {
    return {.status = std::move(status), .file = share(std::move(file))};
}

JobResult run(const IdentifyJob& /*job*/, int source, const std::string& giveUpCause) {
    JobResult result = resultOf({}, sealedFile({}));
    result.format = giveUpCause.empty() ? identifyWithin(Content(source).bytes()) : nullptr;
    return result;
}

JobResult run(const ListJob& job, int source, const std::string& giveUpCause) {
    Fd bundle = memoryFile();
    const Content content(source);
    const MemorySource archive(content.bytes());
    MemorySpool spool;
    const std::vector<Member> members =
        giveUpCause.empty() ? listArchive(archive, job.codePage, spool, bundleLimits)
                            : refuseToList(giveUpCause, spool);
    writeBundle(members, archive, spool,
                [&bundle](ByteView bytes) { writeAll(bundle.get(), bytes); });
    seal(bundle);
    return resultOf(members.front().status, std::move(bundle));
}

JobResult run(const PrintJob& job, int source, const std::string& giveUpCause) {
    if (!giveUpCause.empty()) {
        return {Failure{"the job cannot be made: " + giveUpCause}};
    }
    return resultOf({}, sealedFile(printList(Content(source).bytes(), job.options, job.layout)));
}

JobResult run(const RenderJob& job, int source, const std::string& giveUpCause) {
    Content content(source);
    const Format* format = job.format != nullptr ? job.format : identifyWithin(content.bytes());
    if (format == nullptr) {
        return {Failure{unrecognised(content.bytes().size()).describe()}};
    }
    if (outputsFor(*format, {&job.output, 1}).empty()) {
        return {Failure{cannotGive(*format, {&job.output, 1})}};
    }
    Document document = Document::empty(format->kind);
    if (giveUpCause.empty()) {
        const DecodeOptions options{.charset = job.options.charset,
                                    .readsChart = job.output == Output::Csv};
        document = decode(*format, content.bytes(), options);
    } else {
        document.report.markDamaged({giveUpCause});
    }
    // A large picture's source takes as much memory as its pixels, so it goes before rendering.
    content = Content();
    const Rendering rendering = render(document, job.output, job.options);
    if (job.verify && job.output == Output::Pdf) {
        if (const auto difference = verifyPdf(rendering.bytes, document, job.options)) {
            return {Failure{"verification failed: " + *difference}};
        }
    }
    return resultOf(rendering.report.status(), sealedFile(rendering.bytes));
}

} // namespace

JobResult perform(const WorkerRequest& request, int source) {
    return std::visit([&](const auto& job) { return run(job, source, request.giveUpCause); },
                      request.job);
}

} // namespace relic
