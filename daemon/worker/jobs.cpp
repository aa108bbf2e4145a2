#include "daemon/worker/jobs.h"

#include "base/content.h"
#include "base/files.h"
#include "daemon/print/print_list.h"
#include "daemon/worker/archive_jobs.h"
#include "daemon/worker/last_workbook.h"
#include "formats/archives/archives.h"
#include "formats/registry.h"
#include "render/render.h"
#include "render/verify.h"

namespace relic {
namespace {

JobResult resultOf(Status status, Fd file) {
    return {.status = std::move(status), .file = share(std::move(file))};
}

// Protocol 1 gives no format for compressed content that is not known.
JobResult run(const IdentifyJob& /*job*/, const JobInput& input) {
    const Format* format =
        input.giveUpCause.empty() ? identifyWithin(Content(input.source).bytes()) : nullptr;
    JobResult result = resultOf({}, sealedFile({}));
    result.format = format != &archive::compressedFormat ? format : nullptr;
    return result;
}

JobResult run(const PrintJob& job, const JobInput& input) {
    if (!input.giveUpCause.empty()) {
        return {Failure{"the job cannot be made: " + input.giveUpCause}};
    }
    return resultOf({},
                    sealedFile(printList(Content(input.source).bytes(), job.options, job.layout)));
}

std::shared_ptr<const Document> documentFor(const RenderJob& job, const Format& format,
                                            ByteView file, const JobInput& input) {
    std::shared_ptr<Document> document;
    if (input.giveUpCause.empty()) {
        DecodeOptions options = decodeOptionsOf(job.options);
        options.readsChart = job.output == Output::Csv || job.output == Output::Xlsx;
        Content companion;
        if (input.companion >= 0) {
            companion = Content(input.companion);
            options.companion = companion.bytes();
        }
        document = decodeOrRecall(format, file, options);
    } else {
        // The cause may be that memory ran out.
        forgetLastWorkbook();
        document = std::make_shared<Document>(Document::empty(format.kind));
        document->report.markDamaged({input.giveUpCause});
    }
    if (job.sourceDamage) {
        forgetLastWorkbook();
        if (document->report.damage()) {
            document->report.explainDamage("in its archive, " + job.sourceDamage->describe());
        } else {
            document->report.markDamaged(*job.sourceDamage);
        }
    }
    return document;
}

JobResult run(const RenderJob& job, const JobInput& input) {
    Content content(input.source);
    const Format* format = job.format != nullptr ? job.format
                           : job.takesAnyText    ? identifyNamed(content.bytes())
                                                 : identifyWithin(content.bytes());
    if (format == nullptr) {
        return {Failure{unrecognised(content.bytes().size()).describe()}};
    }
    const bool isOfGraph = job.options.graph && format->kind == DocumentKind::Workbook &&
                           !outputsFor(Part{Part::Kind::Graph}, {&job.output, 1}).empty();
    if (!isOfGraph && outputsFor(*format, {&job.output, 1}).empty()) {
        return {Failure{cannotGive(*format, {&job.output, 1})}};
    }
    const std::shared_ptr<const Document> document =
        documentFor(job, *format, content.bytes(), input);
    // A large picture's source takes as much memory as its pixels, so it goes before rendering.
    content = Content();
    const Rendering rendering = render(*document, job.output, job.options);
    if (job.verify && job.output == Output::Pdf) {
        if (const auto difference = verifyPdf(rendering.bytes, *document, job.options)) {
            return {Failure{"verification failed: " + *difference}};
        }
    }
    return resultOf(rendering.report.status(), sealedFile(rendering.bytes));
}

} // namespace

JobResult perform(const WorkerRequest& request, const Message& message,
                  const std::function<SpoolFile()>& getSpoolFile) {
    const JobInput input{message.file.get(), message.secondFile.get(), request.giveUpCause,
                         getSpoolFile};
    return std::visit([&input](const auto& job) { return run(job, input); }, request.job);
}

} // namespace relic
