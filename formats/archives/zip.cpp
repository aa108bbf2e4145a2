#include "base/module.h"
#include "formats/archives/archives.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/zip_directory.h"
#include "formats/archives/zip_methods.h"

#include <fmt/core.h>
#include <isa-l/crc.h>

#include <algorithm>
#include <array>
#include <climits>
#include <memory>
#include <utility>

namespace relic::archive {
namespace {

enum Method : std::uint16_t {
    Stored = 0,
    Shrink = 1,
    Reduce1 = 2,
    Reduce4 = 5,
    Implode = 6,
    Lzma = 14
};

/// These members mark a document or a program that merely uses ZIP as its container.
constexpr std::array<std::string_view, 4> documentMembers{
    "[Content_Types].xml", "_rels/.rels", "META-INF/MANIFEST.MF", "AndroidManifest.xml"};
constexpr std::array<std::string_view, 7> documentStarts{
    "mimetype",      "META-INF/", "docProps/app.xml", "docProps/core.xml",
    "word/document", "xl/work",   "ppt/presentation"};

bool isDocument(ByteView head) {
    std::size_t at = 0;
    while (const auto found = localEntryAt(head, at)) {
        const auto& [entry, start] = *found;
        const std::string& path = entry.header.path;
        const auto begins = [&path](std::string_view name) { return path.starts_with(name); };
        if (std::ranges::count(documentMembers, path) > 0 ||
            (at == 0 && std::ranges::any_of(documentStarts, begins))) {
            return true;
        }
        at = asText(head).find(localSignature,
                               start + std::min<std::uint64_t>(entry.packedSize, head.size()));
    }
    return false;
}

/// Whether an archive follows the DOS program that the file starts with.
bool isSelfExtracting(ByteView head) {
    for (std::size_t at = 0;
         (at = asText(head).find(localSignature, at + 1)) != std::string_view::npos;) {
        const auto found = localEntryAt(head, at);
        const auto isPlain = [](std::uint8_t byte) { return byte >= ' '; };
        if (found && found->first.method <= Lzma && !found->first.header.path.empty() &&
            std::ranges::all_of(asBytes(found->first.header.path), isPlain)) {
            return true;
        }
    }
    return false;
}

bool isZipArchive(const ReadHead& readHead) {
    constexpr std::size_t searched = 64 << 10;
    const std::string_view start = asText(readHead(8));
    if (start.starts_with(localSignature)) {
        return !isDocument(readHead(searched));
    }
    // An empty archive starts with its end record. The other two marks begin archives that were
    // meant to span disks.
    if (start.starts_with("PK\5\6") || start == "PK00PK\3\4" || start == "PK\7\x08PK\3\4") {
        return true;
    }
    return start.starts_with("MZ") && isSelfExtracting(readHead(searched));
}

/// Builds a local header that states the entry's sizes, which the real one may leave out.
Bytes localHeaderOf(const ZipEntry& entry) {
    Bytes header{'P', 'K', 3, 4, 63, 0};
    appendLittleEndian(header, entry.flags & (LargeWindow | LiteralTree), 2);
    appendLittleEndian(header, entry.method, 6);
    appendLittleEndian(header, entry.crc, 4);
    appendLittleEndian(header, entry.packedSize, 4);
    appendLittleEndian(header, *entry.header.size, 4);
    appendLittleEndian(header, 1, 4);
    header.push_back('x');
    return header;
}

ByteStream contentOf(const ZipEntry& entry, ByteView data) {
    const std::size_t size = *entry.header.size;
    if (entry.method > Implode && size > 0) {
        return moduleEntry<LibarchiveModule>().unzipping(localHeaderOf(entry),
                                                         streamOf(Bytes(data.begin(), data.end())));
    }
    const auto plain = std::make_shared<Bytes>();
    if (entry.method != Stored && size > 0) {
        *plain = entry.method == Shrink    ? unshrink(data, size)
                 : entry.method <= Reduce4 ? unreduce(data, size, entry.method - Reduce1 + 1U)
                                           : explode(data, size, (entry.flags & LargeWindow) != 0,
                                                     (entry.flags & LiteralTree) != 0);
    }
    return [plain, rest = entry.method == Stored ? data : *plain]() mutable {
        return std::exchange(rest, {});
    };
}

/// Passes a member's content to `take`. Returns the cause of a failure, or an empty string.
std::string extract(ByteView file, const ZipEntry& entry,
                    const std::function<void(ByteView)>& take) {
    const auto local = localEntryAt(file, entry.offset);
    if ((entry.flags & Encrypted) != 0) {
        return "it is encrypted";
    }
    if (!local || entry.packedSize > file.size() - local->second) {
        return local ? "it is cut off" : "its header is missing";
    }
    std::uint32_t crc = 0;
    std::uint64_t left = *entry.header.size;
    try {
        const ByteStream content = contentOf(entry, file.subspan(local->second, entry.packedSize));
        for (ByteView part = content(); !part.empty(); part = content()) {
            if (part.size() > left) {
                return "it is larger than its header says";
            }
            left -= part.size();
            crc = crc32_gzip_refl(crc, part.data(), part.size());
            take(part);
        }
    } catch (const FormatError& error) {
        return fmt::format("{} (method {}, offset {})", error.what(), entry.method, entry.offset);
    }
    return left == 0 && crc == entry.crc
               ? ""
               : fmt::format("its CRC is wrong (offset {})", entry.offset);
}

void listMembers(const ByteSource& source, MemberSink& sink) {
    const Bytes file = source.read(0, source.size());
    Report report;
    std::vector<ZipEntry> entries = listZip(file, report);
    for (ZipEntry& entry : entries) {
        MemberHeader& header = entry.header;
        std::string fault;
        if (header.kind == MemberKind::Symlink) {
            fault =
                *header.size >= PATH_MAX
                    ? "it is too long for a link"
                    : extract(file, entry, [&](ByteView part) { header.target += asText(part); });
        }
        Bytes content;
        if (header.kind == MemberKind::File) {
            fault = extract(file, entry, [&content](ByteView part) {
                content.insert(content.end(), part.begin(), part.end());
            });
        }
        sink.add(header, fault.empty() ? MemberContent(streamOf(content)) : Problem{fault});
    }
    if (report.damage()) {
        throw FormatError(*report.damage());
    }
}

} // namespace

extern const Format zipFormat{
    .id = "zip",
    .name = "ZIP archive",
    .description = "ZIP archives and self-extracting DOS programs, with the old methods Shrink, "
                   "Reduce and Implode too.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return certainIf(isZipArchive(readHead)); },
    .whyNoMimeType = notADocument,
    .list = listMembers};

} // namespace relic::archive
