// Where a member's bytes lie, or how to get them.

#pragma once

#include "formats/format.h"

namespace relic {

/// What a format needs to expand and check one member, without listing its archive again. A client
/// of the daemon can send any values, so the format trusts none of them.
struct Packing {
    /// The format whose `expand` is to be called.
    const Format* format = nullptr;
    /// Where the member starts in the archive. No other field may hold a position, because this one
    /// is moved if the archive is kept within a larger file.
    std::uint64_t offset = 0;
    /// At least this many bytes from `offset` on belong to the member.
    std::uint64_t packedSize = 0;
    /// The size of the member when it is expanded.
    std::uint64_t size = 0;
    // Only the format knows what the next three mean.
    std::uint32_t method = 0;
    std::uint32_t flags = 0;
    std::uint32_t checksum = 0;
    /// The bytes are not compressed. Once `expand` has checked them, they are read in place, from
    /// where the format's `locate` says.
    bool isStored = false;

    bool operator==(const Packing&) const = default;
};

/// A member has either extents or a packing. An empty or damaged one has neither.
struct MemberData {
    Extents extents;
    std::optional<Packing> packing;
    /// Whether positions count in the spool that was written during the listing, and not in the
    /// archive.
    bool isSpooled = false;

    /// Whether the data is well formed, gives `size` bytes, and lies in a file of `fileSize`.
    bool isValid(std::uint64_t size, std::uint64_t fileSize) const;

    bool operator==(const MemberData&) const = default;
};

/// A packed member's bytes, checked against its size and its checksum. `file` must outlive the
/// stream. This runs a decompressor, so only a sandboxed process may call it.
ByteStream expand(const ByteSource& file, const Packing& packing);

/// The warnings for a packed member that has been expanded without a fault.
std::vector<Problem> warningsOf(const ByteSource& file, const Packing& packing);

/// Any member's bytes, from the file that its positions count in.
ByteStream contentOf(const ByteSource& file, const MemberData& data);

/// A member's format within any compression, or null. It reads only the member's head.
const Format* identifyMember(const ByteSource& file, const MemberData& data);

} // namespace relic
