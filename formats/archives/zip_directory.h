// The directory of a ZIP is read by hand, because libarchive reports neither the raw bytes of a
// name nor the position of a member that it cannot unpack.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/report.h"

namespace relic::archive {

inline constexpr std::string_view localSignature = "PK\3\4";
inline constexpr std::size_t localHeaderSize = 30;

enum ZipFlag : std::uint16_t {
    Encrypted = 0x0001,
    LargeWindow = 0x0002,
    LiteralTree = 0x0004,
    HasDataDescriptor = 0x0008,
    Utf8Name = 0x0800,
};

struct ZipEntry {
    MemberHeader header;
    std::uint16_t flags = 0;
    std::uint16_t method = 0;
    std::uint32_t crc = 0;
    std::uint64_t packedSize = 0;
    /// The offset is that of the entry's local header in the file.
    std::uint64_t offset = 0;
};

/// Returns the entry whose local header is at `offset`, and the offset of its data. Returns nothing
/// if no local header is there.
std::optional<std::pair<ZipEntry, std::size_t>> localEntryAt(ByteView file, std::size_t offset);

/// Lists the entries of the central directory. If that is missing or damaged, it marks `report` and
/// scans for local headers instead.
std::vector<ZipEntry> listZip(ByteView file, Report& report);

} // namespace relic::archive
