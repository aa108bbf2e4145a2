#include "daemon/job.h"

#include "base/files.h"
#include "base/overloaded.h"
#include "formats/archives/bundle.h"
#include "formats/archives/compression.h"
#include "formats/registry.h"

namespace relic {
namespace {

constexpr int longJob = 3;

/// The slowest decompressors get through this much in the time of one rendering.
constexpr std::uint64_t bytesForEachFactor = 128 << 20;

} // namespace

std::string_view nameOf(const Job& job) {
    return std::visit(Overloaded{[](const RenderJob& render) { return nameOf(render.output); },
                                 [](const auto& other) { return other.name; }},
                      job);
}

OptionList optionsOf(const Job& job) {
    return listOptions(std::visit(
        [](const auto& kind) {
            if constexpr (requires { kind.options; }) {
                return kind.options;
            } else if constexpr (requires { kind.codePage; }) {
                return RenderOptions{.codePage = kind.codePage};
            } else if constexpr (requires { kind.charset; }) {
                return RenderOptions{.charset = kind.charset};
            } else {
                return RenderOptions();
            }
        },
        job));
}

std::shared_ptr<const ByteSource> partOf(std::shared_ptr<const ByteSource> whole,
                                         const Layers& layers) {
    for (const Extents& extents : layers) {
        whole = std::make_shared<ExtentSource>(std::move(whole), extents);
    }
    return whole;
}

const ArchiveJob* asArchiveJob(const Job& job) {
    return std::visit(
        [](const auto& kind) -> const ArchiveJob* {
            if constexpr (requires { kind.within; }) {
                return &kind;
            } else {
                return nullptr;
            }
        },
        job);
}

std::uint64_t bytesRead(const Job& job) {
    return std::visit(
        Overloaded{[](const RenderJob&) -> std::uint64_t { return maxFileSize + 1; },
                   [](const BundleJob&) -> std::uint64_t { return largestBundledArchive + 1; },
                   [](const IdentifyJob&) -> std::uint64_t { return compressedHeadSize; },
                   [](const auto&) -> std::uint64_t { return UINT64_MAX; }},
        job);
}

Fd sealedCompanion(const SharedFd& companion) {
    return companion ? sealedCopy(companion->get(), bytesRead(RenderJob())) : Fd();
}

int timeFactor(const Job& job, std::uint64_t sourceSize) {
    const auto forBytes = [](std::uint64_t size) {
        return longJob +
               static_cast<int>(std::min(size, ListLimits().unpackedBytes) / bytesForEachFactor);
    };
    return std::visit(
        Overloaded{[](const RenderJob& render) { return render.verify ? longJob : 1; },
                   [](const IdentifyJob&) { return 1; }, [](const PartsJob&) { return 1; },
                   [&](const ListJob&) { return forBytes(sourceSize); },
                   [&](const ExpandJob& expand) { return forBytes(expand.packing.size); },
                   [](const auto&) { return longJob; }},
        job);
}

} // namespace relic
