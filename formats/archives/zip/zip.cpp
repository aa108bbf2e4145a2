// Tells a ZIP archive from other files, and from documents that use ZIP as their container.

#include "formats/archives/zip/zip.h"

#include "formats/archives/archives.h"
#include "formats/archives/zip/directory.h"

#include <array>

namespace relic::zip {
namespace {

/// How much of a file's head, or of a directory, is searched.
constexpr std::size_t searched = 64 << 10;
constexpr std::size_t searchedInScript = 4 << 10;

/// How far from the end an end record is looked for. Every unknown file pays for the first. The
/// second leaves room for a self-extractor's comment and code signature.
constexpr std::size_t reach = 512;
constexpr std::size_t reachInProgram = 16 << 10;

/// These members mark a document or a program that merely uses ZIP as its container.
constexpr std::array<std::string_view, 6> documentMembers{
    "[Content_Types].xml", "_rels/.rels",           "META-INF/MANIFEST.MF",
    "AndroidManifest.xml", "META-INF/manifest.xml", "META-INF/container.xml"};
constexpr std::array<std::string_view, 6> documentStarts{"META-INF/",         "docProps/app.xml",
                                                         "docProps/core.xml", "word/document",
                                                         "xl/work",           "ppt/presentation"};

bool marksDocument(const std::string& path, bool isFirst) {
    const auto begins = [&path](std::string_view name) { return path.starts_with(name); };
    return std::ranges::count(documentMembers, path) > 0 ||
           (isFirst && (path == "mimetype" || std::ranges::any_of(documentStarts, begins)));
}

/// Walks from member to member, so that those of a document within the archive do not count.
bool isDocument(SourceWindow& head, std::optional<Entry> entry) {
    for (bool isFirst = true; entry; isFirst = false) {
        if (marksDocument(entry->header.path, isFirst)) {
            return true;
        }
        const std::optional<std::uint64_t> next = skipData(head, *entry);
        entry = next ? localEntryAt(head, *next) : std::nullopt;
    }
    return false;
}

/// Shows a file that is no stream as a source.
class HeadSource : public ByteSource {
public:
    explicit HeadSource(const ReadHead& readHead) : readHead_(readHead) {}

    std::uint64_t size() const override { return readHead_.size().value_or(0); }
    Bytes read(std::uint64_t offset, std::size_t count) const override {
        return readHead_.at(offset, count);
    }

private:
    const ReadHead& readHead_;
};

/// Whether the file ends as an archive does: the last volume of several, or one behind a long stub.
bool endsAsArchive(const ReadHead& readHead, bool isProgram) {
    const std::size_t count = isProgram ? reachInProgram : reach;
    const Bytes tail = readHead.tail(count);
    if (asText(tail).find(endSignature) == std::string_view::npos) {
        return false;
    }
    const HeadSource file(readHead);
    const std::optional<Directory> directory = findDirectory(file, count);
    // Another kind of container that holds a ZIP has bytes of its own after it.
    if (!directory || directory->count == 0 ||
        (!isProgram && directory->commentEnd != file.size())) {
        return false;
    }
    const Bytes bytes = file.read(
        directory->start, std::min<std::uint64_t>(directory->end - directory->start, searched));
    const MemorySource source(bytes);
    SourceWindow entries(source, searched);
    std::uint64_t at = 0;
    while (const std::optional<Entry> entry = centralEntryAt(entries, at)) {
        if (marksDocument(entry->header.path, at == 0)) {
            return false;
        }
        at = entry->headerEnd;
    }
    return true;
}

Confidence sniff(const ReadHead& readHead) {
    const std::string start(asText(readHead(8)));
    // An empty archive starts with its end record. The other two marks begin archives that were
    // meant to span disks.
    if (start.starts_with(endSignature) || start == "PK00PK\3\4" || start == "PK\7\x08PK\3\4") {
        return Confidence::Certain;
    }
    // A Java module is a ZIP behind these four bytes.
    if (start == std::string_view("JM\1\0PK\3\4", 8)) {
        return Confidence::None;
    }
    const bool isProgram = start.starts_with("MZ");
    if (isProgram || start.starts_with(localSignature) || start.starts_with("#!")) {
        const MemorySource source(readHead(start[0] == '#' ? searchedInScript : searched));
        SourceWindow head(source, searched);
        if (start.starts_with(localSignature)) {
            return certainIf(!isDocument(head, localEntryAt(head, 0)));
        }
        if (const std::optional<Entry> first = findLocalEntry(head, 0)) {
            return likelyIf(!isDocument(head, first));
        }
    }
    return endsAsArchive(readHead, isProgram) ? Confidence::Weak : Confidence::None;
}

} // namespace

extern const Format format{
    .id = "zip",
    .name = "ZIP archive",
    .description = "ZIP archives and self-extracting programs, with ZIP64, Deflate64 and the old "
                   "methods Shrink, Reduce and Implode too.",
    .kind = DocumentKind::Archive,
    .sniff = sniff,
    .whyNoMimeType = archive::notADocument,
    .list = list,
    .expand = expandMember,
    .locate = locate,
    .warningsOf = zip::warningsOf};

} // namespace relic::zip
