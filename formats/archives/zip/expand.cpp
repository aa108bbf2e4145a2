#include "base/module.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/zip/methods.h"
#include "formats/archives/zip/zip.h"

#include <fmt/core.h>
#include <isa-l/crc.h>

namespace relic::zip {
namespace {

// Packing::flags holds the checksum of the member's name. Packing::method holds the method in its
// low half, the two flags that are options of the method above that, and then this bit.
constexpr unsigned optionsShift = 16;
constexpr std::uint32_t methodOptions = LargeWindow | LiteralTree;
constexpr std::uint32_t twoCodePages = 1U << 31;

std::uint16_t methodOf(const Packing& packing) {
    return static_cast<std::uint16_t>(packing.method);
}

std::uint32_t optionsOf(const Packing& packing) {
    return packing.method >> optionsShift & methodOptions;
}

/// Builds a local header that states the member's sizes, which the real one may leave out.
Bytes localHeaderOf(const Packing& packing) {
    Bytes header{'P', 'K', 3, 4, 63, 0};
    appendLittleEndian(header, optionsOf(packing), 2);
    appendLittleEndian(header, methodOf(packing), 6);
    appendLittleEndian(header, packing.checksum, 4);
    // Both sizes are left to the ZIP64 field, which follows a name of one letter.
    appendLittleEndian(header, UINT64_MAX, 8);
    header.insert(header.end(), {1, 0, 20, 0, 'x', 1, 0, 16, 0});
    appendLittleEndian(header, packing.size, 8);
    appendLittleEndian(header, packing.packedSize, 8);
    return header;
}

ByteStream decompressing(ByteStream data, const Packing& packing) {
    const std::uint16_t method = methodOf(packing);
    if (!canExpand(method) || packing.isStored != (method == Stored)) {
        throw FormatError(Problem{fmt::format("method {} is not read", method)});
    }
    if (method >= Reduce1 && method <= Reduce4) {
        return unreducing(std::move(data), packing.size, method - Reduce1 + 1U);
    }
    switch (method) {
    case Stored:
        return data;
    case Shrink:
        return unshrinking(std::move(data), packing.size);
    case Implode:
        return exploding(std::move(data), packing.size, (optionsOf(packing) & LargeWindow) != 0,
                         (optionsOf(packing) & LiteralTree) != 0);
    case Deflate:
        return inflating(std::move(data));
    case Deflate64:
        return inflating64(std::move(data), packing.size);
    default:
        return moduleEntry<LibarchiveModule>().unzipping(localHeaderOf(packing), std::move(data));
    }
}

Entry localEntryOf(const ByteSource& file, const Packing& packing) {
    constexpr std::size_t usualHeaderSize = 512;
    SourceWindow window(file, usualHeaderSize);
    std::optional<Entry> local =
        localEntryAt(window, packing.offset, (packing.method & twoCodePages) != 0);
    if (!local) {
        throw FormatError("its header is missing", packing.offset);
    }
    return std::move(*local);
}

} // namespace

bool canExpand(std::uint16_t method) {
    return method <= Implode || method == Deflate || method == Deflate64 || method == Bzip2 ||
           method == Lzma || method == Zstd || method == Xz || method == Ppmd;
}

Packing packingOf(const Entry& entry) {
    return {.format = &format,
            .offset = entry.offset,
            .packedSize = entry.packedSize,
            .size = entry.size,
            .method = entry.method | (entry.flags & methodOptions) << optionsShift |
                      (entry.hasTwoCodePages ? twoCodePages : 0),
            .flags = entry.nameCrc,
            .checksum = entry.crc,
            .isStored = entry.method == Stored};
}

std::vector<Problem> warningsOf(const ByteSource& file, const Packing& packing) {
    if (localEntryOf(file, packing).nameCrc == packing.flags) {
        return {};
    }
    return {{"its header has another name than the directory", packing.offset}};
}

Extent locate(const ByteSource& file, const Packing& packing) {
    const Extent data{localEntryOf(file, packing).headerEnd, packing.packedSize};
    if (!data.liesWithin(file.size())) {
        throw FormatError(Problem{"it is cut off"});
    }
    return data;
}

ByteStream expandMember(const ByteSource& file, const Packing& packing) {
    const Extent data = locate(file, packing);
    return [content = ofLength(decompressing(streamOf(file, data.offset, data.size), packing),
                               packing.size),
            packing, crc = std::uint32_t{0}]() mutable {
        const ByteView part = content();
        if (!part.empty()) {
            crc = crc32_gzip_refl(crc, part.data(), part.size());
        } else if (crc != packing.checksum) {
            throw FormatError("its CRC is wrong", packing.offset);
        }
        return part;
    };
}

} // namespace relic::zip
