// A compressed file as a container: of the members of the archive within it, or else of its one
// expanded file.

#include "formats/archives/archives.h"
#include "formats/archives/compression.h"
#include "formats/archives/member_sink.h"
#include "formats/registry.h"

namespace relic::archive {
namespace {

/// One checksum at its end covers a whole compressed file, so after a fault no member that lacks a
/// checksum of its own is known to be right.
class UncheckedMembers : public MemberFilter {
public:
    UncheckedMembers(MemberSink& next, Problem fault, bool isCutOff)
        : MemberFilter(next), fault_(std::move(fault)), isCutOff_(isCutOff) {}

    void add(const MemberHeader& header, MemberContent content) override {
        MemberHeader marked = header;
        const bool hasExtents =
            header.kind == MemberKind::File && std::holds_alternative<Extents>(content);
        if (hasExtents && !isCutOff_) {
            content = Problem{"its bytes cannot be trusted, as " + fault_.cause, fault_.offset};
        } else if (hasExtents || header.kind == MemberKind::HardLink) {
            marked.warnings.push_back({"its archive is damaged, so its bytes cannot be checked"});
        }
        MemberFilter::add(marked, std::move(content));
    }

private:
    Problem fault_;
    bool isCutOff_;
};

void listArchiveWithin(const ByteStream& content, const Format& format, MemberSink& sink) {
    std::optional<UncheckedMembers> unchecked;
    const ByteStream watched = [&] {
        try {
            return content();
        } catch (const FormatError& error) {
            unchecked.emplace(sink, error.problem(),
                              dynamic_cast<const CutOffError*>(&error) != nullptr);
            throw;
        }
    };
    sink.listSpooled(watched, [&](const ByteSource& plain) {
        format.list(plain, unchecked ? *unchecked : sink);
    });
}

void listCompressed(const ByteSource& file, MemberSink& sink) {
    const Format* format = identifyWithin(ReadHead(file));
    if (format != &compressedFormat && format != nullptr && format->list != nullptr) {
        listArchiveWithin(decompressing(file), *format, sink);
    } else {
        sink.add(headerOfContent(file), decompressing(file));
    }
}

} // namespace

const Format compressedFormat{
    .id = "compressed",
    .name = "compressed file",
    .description = "Any file that was compressed by compress, gzip, bzip2, xz, zstd, lzip or lz4.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return certainIf(isCompressed(readHead)); },
    .whyNoMimeType = "a rule cannot see which format is within",
    .list = listCompressed};

} // namespace relic::archive
