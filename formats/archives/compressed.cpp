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
    /// Without a `corruption`, the bytes have merely ended early.
    UncheckedMembers(MemberSink& next, std::optional<Problem> corruption)
        : MemberFilter(next), corruption_(std::move(corruption)) {}

    void add(const MemberHeader& header, MemberContent content) override {
        MemberHeader marked = header;
        const bool hasExtents =
            header.kind == MemberKind::File && std::holds_alternative<Extents>(content);
        if (hasExtents && corruption_) {
            content = Problem{"its bytes cannot be trusted, as " + corruption_->cause,
                              corruption_->offset};
        } else if (hasExtents || header.kind == MemberKind::HardLink) {
            marked.warnings.push_back({"its archive is damaged, so its bytes cannot be checked"});
        }
        MemberFilter::add(marked, std::move(content));
    }

private:
    std::optional<Problem> corruption_;
};

void listArchiveWithin(const ByteStream& content, const Format& format, MemberSink& sink) {
    std::optional<Problem> corruption;
    bool isChecked = false;
    const ByteStream watched = [&] {
        try {
            const ByteView part = content();
            isChecked = part.empty();
            return part;
        } catch (const CutOffError&) {
            throw;
        } catch (const FormatError& error) {
            corruption = error.problem();
            throw;
        }
    };
    sink.listSpooled(watched, [&](const ByteSource& plain) {
        UncheckedMembers unchecked(sink, corruption);
        format.list(plain, isChecked ? sink : unchecked);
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
