// A bundle is an archive unpacked in one pass, and is what the cache keeps for an archive. It holds
// the members' bytes end to end, a table of the statuses that are not ok, an index, and the
// index's offset in eight bytes.
//
// A mount of release 0.1.0 can outlive an upgrade of its daemon, so the index keeps the layout that
// it knows, with each status as prose. The top folder's offset and size, which that release does
// not use, locate the table.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/format.h"

#include <map>

namespace relic {

inline constexpr std::uint64_t largestArchive = std::uint64_t{1} << 30;
inline constexpr std::uint64_t mostUnpackedBytes = std::uint64_t{2} << 30;
inline constexpr std::uint64_t mostMembers = 250'000;
inline constexpr unsigned deepestNesting = 8;

/// A file, folder or symbolic link, with a name that is safe and that no neighbour has.
struct Member {
    /// The member's position in the index. The top folder has 0.
    std::uint32_t id = 0;
    std::uint32_t parent = 0;
    std::string name;
    MemberKind kind = MemberKind::Folder;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    std::int64_t modified = 0;
    bool isLocalTime = false;
    /// The format of the member's content, within any compression. Null if it has none.
    const Format* format = nullptr;
    std::string target;
    /// A damaged member has no bytes to read. The top folder has the status of the archive.
    Status status;
};

/// All of a bundle that follows the members' bytes, which end at `offset`.
Bytes encodeIndex(const std::vector<Member>& members, std::uint64_t offset);

class BundleIndex {
public:
    using ReadAt = std::function<Bytes(std::uint64_t offset, std::size_t count)>;

    /// Reads the index of a bundle, and throws if it is malformed. A worker wrote it, so nothing in
    /// it is trusted.
    BundleIndex(std::uint64_t bundleSize, const ReadAt& readAt);

    const std::vector<Member>& members() const { return members_; }

    /// The member of this name in a folder, or null.
    const Member* find(std::uint32_t folder, const std::string& name) const;

    /// The members of a folder, in order of name.
    std::vector<const Member*> childrenOf(std::uint32_t folder) const;

private:
    std::vector<Member> members_;
    /// The ids of the members, in order of parent and name.
    std::vector<std::uint32_t> sorted_;
};

} // namespace relic
