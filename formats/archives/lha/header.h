// LHA's headers, of levels 0 to 3. liblhasa's reader is not used for them, because it lower-cases
// DOS names, converts DOS times by the zone of the process, strips MacBinary headers, takes a bad
// header for the end of the archive, and does not tell where a member's data lies.

#pragma once

#include "formats/archives/member_sink.h"

namespace relic::lha {

/// A name, in the bytes of some character set and, from some archivers for Windows, in UTF-16 too.
struct Name {
    std::string bytes;
    std::string utf16;
};

struct Header {
    /// The method has five characters, such as "-lh5-".
    std::string method;
    std::uint8_t level = 0;
    /// A letter for the system that wrote the member, or 0.
    std::uint8_t system = 0;
    std::uint64_t dataOffset = 0;
    std::uint64_t packedSize = 0;
    std::uint64_t size = 0;
    /// The oldest headers have no CRC of the data.
    std::optional<std::uint16_t> crc;
    Name folder;
    Name name;
    /// The number of the names' code page, or 0.
    std::uint32_t codePage = 0;
    std::uint16_t unixMode = 0;
    std::int64_t modified = 0;
    bool isLocalTime = false;
    /// Whether the header has a sum or a CRC of its own, which is right.
    bool isChecked = false;
    /// Whether a header of level 1 has a right sum, but a wrong CRC over its extensions.
    bool hasDoubtfulExtensions = false;
};

/// Whether the bytes have the method and the level that every header starts with.
bool resemblesHeader(ByteView start);

/// Reads the header at `offset`, unless it is invalid or cut off.
std::optional<Header> readHeader(const ReadHead& file, std::uint64_t offset);

/// What a header says of its member. `codePage` serves for names that state no character set.
MemberHeader describe(const Header& header, const std::string& codePage);

} // namespace relic::lha
