// ARC's compression methods. Debian has programs that read them, but no library.

#pragma once

#include "formats/archives/member_data.h"

namespace relic::arc {

/// The second byte of a header.
enum Method : std::uint8_t {
    EndOfArchive = 0,
    /// The header of this method lacks the expanded size.
    OldStored = 1,
    Stored = 2,
    Packed = 3,
    Squeezed = 4,
    OldCrunched = 5,
    OldCrunchedPacked = 6,
    FastCrunchedPacked = 7,
    Crunched = 8,
    Squashed = 9,
    /// PAK calls this method crushed, and ARC 7 has another under the same number, called trimmed.
    Crushed = 10,
    Distilled = 11,
    /// From ARC 6 on, these items describe the archive or the next member, and are no files.
    FirstInformation = 20,
    LastInformation = 29,
    Subdirectory = 30,
    EndOfSubdirectory = 31,
};

/// Why a member of this method cannot be expanded, or nothing if it can.
std::optional<Problem> whyNotRead(std::uint32_t method);

/// Format::expand for ARC.
ByteStream expandMember(const ByteSource& file, const Packing& packing);

} // namespace relic::arc
