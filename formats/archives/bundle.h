// A bundle is an archive unpacked whole: the members' bytes end to end, an index, and the index's
// offset in eight bytes. It is the output `d` of protocol 1, which a mount of an earlier release
// asks for if it outlives an upgrade of its daemon. Nothing in this release reads one.

#pragma once

#include "formats/archives/listing.h"

namespace relic {

/// A bundle is made in memory, from a copy of its archive, so it has limits of its own.
inline constexpr std::uint64_t largestBundledArchive = std::uint64_t{1} << 30;
inline constexpr ListLimits bundleLimits{.members = 250'000,
                                         .unpackedBytes = std::uint64_t{2} << 30};

/// Writes the bundle of an archive that has been listed.
void writeBundle(std::vector<Member> members, const ByteSource& archive, const Spool& spool,
                 const std::function<void(ByteView)>& write);

} // namespace relic
