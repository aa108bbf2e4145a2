// The headers of RAR, in the layout of versions 1.5 to 4 and in that of version 5.

#pragma once

#include "formats/archives/causes.h"

#include <isa-l/crc.h>

#include <array>

namespace relic::rar {

using Digest = std::array<std::uint8_t, 32>;

/// A header, and the data that follows it.
struct Block {
    enum class Type { Main, File, NamedStream, Encryption, End, Other };

    Type type = Type::Other;
    std::uint64_t offset = 0;
    Extent data;
    /// A main header says that the archive is solid, and a file's that it needs the files before.
    bool isSolid = false;
    bool isVolume = false;

    // Only a file has the rest.
    MemberHeader member;
    /// Why the content cannot be had.
    std::optional<Problem> obstacle;
    bool isStored = false;
    /// The version of RAR that is needed, times ten.
    unsigned version = 0;
    /// The dictionary has the layout's smallest size, doubled this many times.
    unsigned dictionary = 0;
    std::optional<std::uint32_t> crc;
    std::optional<Digest> blake2;

    std::uint64_t end() const { return data.offset + data.size; }
    std::uint64_t size() const { return member.size.value_or(0); }
};

/// How one generation of RAR writes its headers.
struct Layout {
    std::string_view signature;
    /// Reads the header at `offset`. Throws a FormatError if it is damaged or cut off.
    Block (*readBlock)(SourceWindow& window, std::uint64_t offset);
    // These three make up an archive for libarchive, with only what it needs to decompress.
    Bytes (*mainHeader)(bool isSolid);
    Bytes (*fileHeader)(const Block& file);
    Bytes (*endHeader)();
};

extern const Layout rar4;
extern const Layout rar5;

inline constexpr const char* damagedHeader = "a header is damaged";

inline std::uint32_t crcOf(ByteView bytes) {
    return crc32_gzip_refl(0, bytes.data(), bytes.size());
}

inline ByteView headerAt(SourceWindow& window, std::uint64_t offset, std::size_t size) {
    const ByteView header = window.at(offset, size);
    if (header.size() < size) {
        throw FormatError("it is cut off in a header", offset);
    }
    return header;
}

inline void noteSplit(Block& block, bool isSplitBefore, bool isSplitAfter) {
    if (isSplitBefore || isSplitAfter) {
        block.obstacle = {isSplitBefore ? causes::fromEarlierVolume : causes::toNextVolume};
    }
}

} // namespace relic::rar
