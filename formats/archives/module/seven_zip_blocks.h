// What libarchive does not tell of a 7z archive, or does not check.

#pragma once

#include "base/byte_source.h"

#include <optional>

namespace relic {

/// A run of members that are compressed as one stream, which 7-Zip calls a folder.
struct SevenZipBlock {
    /// How many members have their data in the block.
    std::uint64_t members = 1;
    /// The CRC of the whole block, if it is the only one. libarchive may leave it unchecked.
    std::optional<std::uint32_t> crc;
};

struct SevenZipBlocks {
    static constexpr std::uint32_t none = UINT32_MAX;

    std::vector<SevenZipBlock> blocks;
    /// For each member, the number of its block, or `none` if it has no data.
    std::vector<std::uint32_t> ofMember;
};

/// Reads the blocks from a directory that libarchive has accepted, and so checked. Throws a
/// FormatError if the directory is packed with a method other than LZMA, or has an unusual layout.
SevenZipBlocks readSevenZipBlocks(const ByteSource& file);

} // namespace relic
