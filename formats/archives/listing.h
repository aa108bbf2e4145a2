// These functions run parsers and decompressors, so only a sandboxed process may call them.

#pragma once

#include "formats/archives/member.h"
#include "formats/archives/spool.h"

namespace relic {

inline constexpr unsigned deepestNesting = 8;

/// A member with more extents than this is identified while it is listed. Any other is then small
/// enough to describe in a request.
inline constexpr std::size_t mostExtentsToIdentify = 8;

/// Past one of these limits an archive counts as damaged, and shows the members that fit.
struct ListLimits {
    std::uint64_t members = 2'000'000;
    /// The most that may be unpacked at once, be it a solid archive or one compressed member.
    std::uint64_t unpackedBytes = std::uint64_t{256} << 30;
};

/// Lists an archive, which may be compressed. The first member is the top folder, and a folder
/// comes before what it holds. Names that are in a DOS code page are read as `codePage`. A damaged
/// archive gets one more member, which says so. Only what cannot be read in place is written to
/// `spool`.
std::vector<Member> listArchive(const ByteSource& archive, const std::string& codePage,
                                Spool& spool, const ListLimits& limits = {});

/// The listing of an archive that is not opened at all. It holds only a notice with the cause, and
/// takes no sandbox to make.
std::vector<Member> refuseToList(const std::string& cause, Spool& spool);

/// Checks and identifies a member, and passes its bytes to `take` unless that is empty. If they
/// prove wrong or incomplete, the member is marked as damaged.
void readMember(Member& member, const ByteSource& archive, const Spool& spool,
                const std::function<void(ByteView)>& take);

/// The cause for an archive within too many others.
std::string nestedTooDeep();

} // namespace relic
