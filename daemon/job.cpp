#include "daemon/job.h"

#include "base/overloaded.h"
#include "formats/archives/bundle.h"
#include "formats/archives/compression.h"
#include "formats/registry.h"

namespace relic {

std::string_view nameOf(const Job& job) {
    return std::visit(Overloaded{[](const RenderJob& render) { return nameOf(render.output); },
                                 [](const ListJob&) { return listJobName; },
                                 [](const IdentifyJob&) { return identifyJobName; },
                                 [](const PrintJob&) { return printJobName; }},
                      job);
}

OptionList optionsOf(const Job& job) {
    return listOptions(std::visit(
        Overloaded{[](const RenderJob& render) { return render.options; },
                   [](const ListJob& list) { return RenderOptions{.codePage = list.codePage}; },
                   [](const IdentifyJob&) { return RenderOptions(); },
                   [](const PrintJob& print) { return print.options; }},
        job));
}

std::uint64_t bytesRead(const Job& job) {
    return std::visit(
        Overloaded{[](const RenderJob&) -> std::uint64_t { return maxFileSize + 1; },
                   [](const ListJob&) -> std::uint64_t { return largestBundledArchive + 1; },
                   [](const IdentifyJob&) -> std::uint64_t { return compressedHeadSize; },
                   [](const PrintJob&) -> std::uint64_t { return UINT64_MAX; }},
        job);
}

int timeFactor(const Job& job) {
    constexpr int longJob = 3;
    return std::visit(
        Overloaded{[](const RenderJob& render) { return render.verify ? longJob : 1; },
                   [](const ListJob&) { return longJob; }, [](const IdentifyJob&) { return 1; },
                   [](const PrintJob&) { return longJob; }},
        job);
}

} // namespace relic
