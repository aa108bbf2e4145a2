// The headers that describe one member of a ZIP. They are read by hand, because libarchive reports
// neither the raw bytes of a name nor the position of a member.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/archives/source_window.h"

namespace relic::zip {

inline constexpr std::string_view localSignature = "PK\3\4";
inline constexpr std::string_view centralSignature = "PK\1\2";
/// This signature also starts the first volume of a split archive.
inline constexpr std::string_view descriptorSignature = "PK\7\x08";

inline constexpr std::size_t localHeaderSize = 30;

enum Flag : std::uint32_t {
    Encrypted = 0x0001,
    LargeWindow = 0x0002,
    LiteralTree = 0x0004,
    HasDataDescriptor = 0x0008,
    Utf8Name = 0x0800,
};

enum Method : std::uint16_t {
    Stored = 0,
    Shrink = 1,
    Reduce1 = 2,
    Reduce4 = 5,
    Implode = 6,
    Deflate = 8,
    Deflate64 = 9,
    Bzip2 = 12,
    Lzma = 14,
    Zstd = 93,
    Xz = 95,
    Ppmd = 98,
    Aes = 99,
};

struct Entry {
    MemberHeader header;
    std::uint16_t flags = 0;
    std::uint16_t method = 0;
    std::uint32_t crc = 0;
    std::uint64_t packedSize = 0;
    std::uint64_t size = 0;
    /// Where the local header starts.
    std::uint64_t offset = 0;
    /// The volume that holds the local header, counted from 0.
    std::uint32_t volume = 0;
    /// Where the header that was read ends. After a local header, the data starts there.
    std::uint64_t headerEnd = 0;
    /// What `nameChecksum` gives for the name in the header.
    std::uint32_t nameCrc = 0;
    /// Whether the writer is one that uses another code page in the local header.
    bool hasTwoCodePages = false;
    bool hasZip64Field = false;
};

/// A CRC by which the names in a member's two headers are compared. It takes both kinds of slash as
/// one, and with `hasTwoCodePages` all bytes above 127 too.
std::uint32_t nameChecksum(ByteView name, bool hasTwoCodePages);

/// These two give nothing unless a whole header starts at `offset`.
std::optional<Entry> centralEntryAt(SourceWindow& file, std::uint64_t offset);
std::optional<Entry> localEntryAt(SourceWindow& file, std::uint64_t offset,
                                  bool hasTwoCodePages = false);

/// The first local header from `offset` on that is unlikely to be a chance match in other data.
std::optional<Entry> findLocalEntry(SourceWindow& file, std::uint64_t offset);

/// Gives the offset after the data of a local entry, or nothing if the file ends first. If the
/// entry's CRC and sizes follow its data, they are filled in.
std::optional<std::uint64_t> skipData(SourceWindow& file, Entry& entry);

} // namespace relic::zip
