// A MacPaint document is a version, the program's fill patterns, and 720 rows in PackBits.

#include "formats/format.h"
#include "formats/padding.h"
#include "formats/rasters/macpaint/mac_binary.h"
#include "formats/rasters/macpaint/rows.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::macpaint {
namespace {

constexpr std::string_view formatName = "MacPaint picture";

constexpr std::size_t headerSize = 512;
constexpr std::size_t versionSize = 4;
constexpr std::uint8_t lastVersion = 3;

constexpr Magic macBinaryStart{0, {"\0", 1}};
constexpr Magic fileType{MacBinary::typeOffset, "PNTG"};

/// Returns a reader of the bytes between two offsets, as far as the file has them.
Reader between(ByteView file, std::uint64_t start, std::uint64_t end) {
    end = std::min<std::uint64_t>(end, file.size());
    start = std::min(start, end);
    return Reader(file.subspan(start, end - start), start);
}

bool hasVersionAt(ByteView head, std::size_t start) {
    return head.size() >= start + versionSize && Reader(head.subspan(start)).u32be() <= lastVersion;
}

bool hasPictureAt(const ReadHead& readHead, std::size_t start) {
    // This much holds the rows that are checked, and has been read already.
    constexpr std::size_t mostRead = 4096;
    if (!hasVersionAt(readHead(start + versionSize), start)) {
        return false;
    }
    return startsWithRows(between(readHead(mostRead), start + headerSize, mostRead));
}

bool hasFileType(const ReadHead& readHead) {
    const ByteView head = readHead(MacBinary::headerSize);
    return MacBinary::mayStart(head) && matchesAt(head, fileType.offset, asBytes(fileType.bytes));
}

/// Returns the offset of the document. Programs for the PC may put a MacBinary header without a
/// type before it, or as many zeros.
std::optional<std::size_t> findStart(const ReadHead& readHead) {
    const ByteView head = readHead(versionSize);
    if (head.empty() || head[0] != 0 || !(MacBinary::mayStart(head) || hasVersionAt(head, 0))) {
        return std::nullopt;
    }
    if (hasPictureAt(readHead, 0)) {
        return 0;
    }
    if (hasFileType(readHead) || hasPictureAt(readHead, MacBinary::headerSize)) {
        return MacBinary::headerSize;
    }
    return std::nullopt;
}

Confidence sniff(const ReadHead& readHead) {
    if (!findStart(readHead)) {
        return Confidence::None;
    }
    return hasFileType(readHead) ? Confidence::Certain : Confidence::Likely;
}

std::vector<MimeType> mimeTypes() {
    return {{"image/x-macpaint", formatName, {{macBinaryStart, fileType}}}};
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    const std::size_t start = findStart(ReadHead(file)).value_or(0);
    std::optional<MacBinary> wrapper;
    if (start > 0 && MacBinary::mayStart(file)) {
        wrapper.emplace(file, options, document.metadata);
    }
    // The data fork's size may be wrong, so it limits the picture only if another part follows.
    Reader data =
        between(file, start, wrapper && wrapper->hasMoreParts ? wrapper->dataEnd : file.size());
    const std::uint32_t version = data.part(headerSize).u32be();
    document.metadata.push_back({"version", std::to_string(version)});
    auto& raster = std::get<Raster>(document.content);
    readRows(data, raster, document.report);
    if (options.records) {
        options.records(start, fmt::format("version {}, and patterns", version));
        options.records(start + headerSize, fmt::format("{} rows, {} bytes", raster.height,
                                                        data.offset() - start - headerSize));
    }
    if (wrapper) {
        warnUnlessPadding(between(file, data.offset(), wrapper->dataEnd), document.report);
        data = between(file, std::max<std::uint64_t>(data.offset(), wrapper->end), file.size());
    }
    warnUnlessPadding(data, document.report);
}

} // namespace

extern const Format format{
    .id = "macpaint",
    .name = formatName,
    .description = "Black and white pages of Apple's MacPaint, with or without a MacBinary header.",
    .kind = DocumentKind::Raster,
    .sniff = sniff,
    .mimeTypes = mimeTypes,
    .decode = decode};

} // namespace relic::macpaint
