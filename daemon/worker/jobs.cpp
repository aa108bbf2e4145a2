#include "daemon/worker/jobs.h"

#include "base/content.h"
#include "base/files.h"
#include "daemon/print/print_list.h"
#include "formats/archives/archives.h"
#include "formats/archives/compression.h"
#include "formats/archives/unpack.h"
#include "formats/file_head.h"
#include "formats/registry.h"
#include "render/render.h"
#include "render/verify.h"

namespace relic {
namespace {

JobResult resultOf(const Report& report, Fd file) {
    JobResult result{.status = report.status().describe(), .file = share(std::move(file))};
    if (report.damage()) {
        result.damage = report.damage()->describe();
    }
    for (const Problem& warning : report.warnings()) {
        result.warnings.push_back(warning.describe());
    }
    return result;
}

const Format* formatOf(int source) {
    const Format* format = identify(headOfFile(source));
    return format == &archive::compressedFormat
               ? identifyWithin(readAll(source, compressedHeadSize))
               : format;
}

JobResult identifyJob(const Job& job, int source) {
    const Format* format = job.giveUpCause.empty() ? formatOf(source) : nullptr;
    return {.status = format != nullptr ? std::string(format->id) : "",
            .file = share(sealedFile({}))};
}

JobResult unpackJob(const Job& job, int source) {
    Fd bundle = memoryFile();
    const WriteBytes write = [&bundle](ByteView bytes) { writeAll(bundle.get(), bytes); };
    const Unpacked unpacked = job.giveUpCause.empty() ? unpack(Content(source).bytes(),
                                                               job.recipe.options.codePage, write)
                                                      : refuseToUnpack(job.giveUpCause, write);
    seal(bundle);
    return resultOf(unpacked.report, std::move(bundle));
}

/// Reads the source and lets go of it, for a large picture's is as large as its pixels.
Document load(const Job& job, const Format& format, int source) {
    if (job.giveUpCause.empty()) {
        return decode(format, Content(source).bytes(), {job.recipe.options.charset});
    }
    Document document = Document::empty(format.kind);
    document.report.markDamaged({job.giveUpCause, {}});
    return document;
}

JobResult renderJob(const Job& job, int source) {
    const Format* format = job.format != nullptr ? job.format : formatOf(source);
    if (format == nullptr) {
        return {
            Failure{unrecognised(static_cast<std::uint64_t>(statOf(source).st_size)).describe()}};
    }
    const auto& [output, options] = job.recipe;
    if (outputsFor(*format, {&output, 1}) != std::vector{output}) {
        return {Failure{cannotGive(*format, {&output, 1})}};
    }
    const Document document = load(job, *format, source);
    const Rendering rendering = render(document, output, options);
    if (job.verify && output == Output::Pdf) {
        if (const auto difference = verifyPdf(rendering.bytes, document, options)) {
            return {Failure{"verification failed: " + *difference}};
        }
    }
    return resultOf(rendering.report, sealedFile(rendering.bytes));
}

} // namespace

JobResult perform(const Job& job, int source) {
    if (job.print && !job.giveUpCause.empty()) {
        return {Failure{"the job cannot be made: " + job.giveUpCause}};
    }
    if (job.print) {
        return resultOf(
            {}, sealedFile(printList(Content(source).bytes(), job.recipe.options, *job.print)));
    }
    switch (job.recipe.output) {
    case Output::FormatId:
        return identifyJob(job, source);
    case Output::Folder:
        return unpackJob(job, source);
    default:
        return renderJob(job, source);
    }
}

} // namespace relic
