// libarchive tells neither a name's own bytes nor where a member lies that it cannot unpack, so
// the directory of a ZIP is read here.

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
    SizesFollow = 0x0008,
    Utf8Name = 0x0800,
};

struct ZipEntry {
    MemberHeader header;
    std::uint16_t flags = 0;
    std::uint16_t method = 0;
    std::uint32_t crc = 0;
    std::uint64_t packedSize = 0;
    /// Of its local header.
    std::uint64_t offset = 0;
};

/// The local header at `offset`, and where its data starts. Nothing if there is none.
std::optional<std::pair<ZipEntry, std::size_t>> localEntryAt(ByteView file, std::size_t offset);

/// From the central directory; or where that is lost or damaged, from the local headers, with the
/// fault in `report`.
std::vector<ZipEntry> listZip(ByteView file, Report& report);

} // namespace relic::archive
