#include "daemon/print/print_list.h"

#include "base/files.h"
#include "formats/reader.h"
#include "formats/registry.h"
#include "render/imposition.h"

#include <fmt/core.h>

namespace relic {
namespace {

constexpr std::uint64_t largestList = std::uint64_t{1} << 30;

} // namespace

std::vector<std::string> PrintList::add(const std::string& name, const PrintSource& source,
                                        Worker& worker, const RenderOptions& options,
                                        bool salvage) {
    const Job trial = RenderJob{.output = Output::Pdf,
                                .options = options,
                                .sourceDamage = source.damage,
                                .takesAnyText = true};
    const Fd copy = sealedCopy(source.file, bytesRead(trial));
    const Fd companionCopy = sealedCompanion(source.companion);
    std::vector<std::string> notes =
        worker.run(trial, copy.get(), companionCopy.get()).notesOrThrow(salvage);
    const Content content(copy.get());
    const Content companion = companionCopy ? Content(companionCopy.get()) : Content();
    if (size_ + content.bytes().size() + companion.bytes().size() > largestList) {
        throw std::runtime_error(
            fmt::format("the job is over the limit of {} MiB of sources", largestList >> 20));
    }
    if (!file_) {
        file_ = memoryFile();
    }
    const std::string damage = source.damage ? source.damage->describe() : "";
    Bytes head{companionCopy ? std::uint8_t{1} : std::uint8_t{0}};
    const std::array parts{asBytes(name), content.bytes(), companion.bytes(), asBytes(damage)};
    for (const ByteView part : parts) {
        appendLittleEndian(head, part.size(), 8);
        writeAll(file_.get(), head);
        writeAll(file_.get(), part);
        size_ += head.size() + part.size();
        head.clear();
    }
    return notes;
}

Content PrintList::finish(Worker& worker, const RenderOptions& options, const PrintLayout& layout) {
    seal(file_);
    JobResult result = worker.run(PrintJob{options, layout}, file_.get());
    result.notesOrThrow(false);
    return std::move(result.content);
}

Bytes printList(ByteView list, const RenderOptions& options, const PrintLayout& layout) {
    Imposition imposition(options, layout);
    DecodeOptions decodeOptions = decodeOptionsOf(options);
    decodeOptions.readsChart = false;
    for (Reader reader(list); !reader.atEnd();) {
        const auto nextPart = [&reader] { return reader.take(reader.u64le()); };
        const bool hasCompanion = reader.u8() != 0;
        const std::string name(asText(nextPart()));
        const ByteView bytes = nextPart();
        const ByteView companion = nextPart();
        decodeOptions.companion = hasCompanion ? std::optional(companion) : std::nullopt;
        Document document = decode(*identifyNamed(bytes), bytes, decodeOptions);
        if (const ByteView damage = nextPart(); !damage.empty()) {
            document.report.markDamaged({std::string(asText(damage))});
        }
        imposition.add(name, document);
    }
    return imposition.finish();
}

} // namespace relic
