// A bundle is an archive unpacked in one pass: the bytes of its members end to end, then an index,
// then the index's offset in eight bytes. It is what the cache keeps for an archive.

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
    /// Its place in the index. The top folder has 0.
    std::uint32_t id = 0;
    std::uint32_t parent = 0;
    std::string name;
    MemberKind kind = MemberKind::Folder;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    std::int64_t modified = 0;
    bool isLocalTime = false;
    /// Of its content, within any compression; or null.
    const Format* format = nullptr;
    std::string target;
    /// As Report::status gives it. A damaged member has no bytes to read.
    std::string status = "ok";

    bool isDamaged() const { return status.starts_with("damaged"); }
};

/// The index, and the eight bytes after it.
Bytes encodeIndex(const std::vector<Member>& members, std::uint64_t offset);

class BundleIndex {
public:
    using ReadAt = std::function<Bytes(std::uint64_t offset, std::size_t count)>;

    /// A worker wrote it, so all is checked again. Throws if it is malformed.
    BundleIndex(std::uint64_t bundleSize, const ReadAt& readAt);

    const std::vector<Member>& members() const { return members_; }

    /// Null if there is none.
    const Member* find(std::uint32_t folder, const std::string& name) const;

    /// In order of name.
    std::vector<const Member*> childrenOf(std::uint32_t folder) const;

private:
    std::vector<Member> members_;
    /// Ids, in order of parent and name.
    std::vector<std::uint32_t> sorted_;
};

} // namespace relic
