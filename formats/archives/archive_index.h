// An archive's index says where each member's bytes lie, or how to get them. A worker writes it at
// the end of the spool, and then its offset in eight bytes.

#pragma once

#include "formats/archives/member.h"
#include "formats/archives/spool.h"

namespace relic {

/// Ends a spool with the index of the members that were listed into it.
void appendIndex(const std::vector<Member>& members, Spool& spool);

class ArchiveIndex {
public:
    /// Reads the index at the end of a spool. A worker wrote it, so nothing in it is trusted. This
    /// throws if a name is unsafe, or if a member's bytes lie outside the spool or the archive.
    ArchiveIndex(const ByteSource& spool, std::uint64_t archiveSize);

    const std::vector<Member>& members() const { return members_; }

    /// The member of this name in a folder, or null.
    const Member* find(std::uint32_t folder, std::string_view name) const;

    /// The ids of a folder's members, in order of name.
    std::span<const std::uint32_t> childrenOf(std::uint32_t folder) const;

    /// Whether any member's bytes lie in the spool, and whether any lie in the archive.
    bool needsSpool() const { return needsSpool_; }
    bool needsArchive() const { return needsArchive_; }

private:
    std::vector<Member> members_;
    /// The ids of the members, in order of parent and name.
    std::vector<std::uint32_t> sorted_;
    bool needsSpool_ = false;
    bool needsArchive_ = false;
};

} // namespace relic
