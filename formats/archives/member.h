#pragma once

#include "base/status.h"
#include "formats/archives/member_sink.h"
#include "formats/model/parts.h"

namespace relic {

/// A file, folder or symbolic link, with a name that is safe and that no neighbour has.
struct Member {
    /// The member's position in the index. The top folder has 0.
    std::uint32_t id = 0;
    std::uint32_t parent = 0;
    std::string name;
    MemberKind kind = MemberKind::Folder;
    bool isLocalTime = false;
    /// See MemberHeader::isUnnamed.
    bool isUnnamed = false;
    /// The member is not shown under its own name, which its first warning gives.
    bool isRenamed = false;
    std::uint64_t size = 0;
    std::int64_t modified = 0;
    MemberData data;
    /// The format of the member's content within any compression, or null if it has none. It is
    /// unset until the member has been identified.
    std::optional<const Format*> format = nullptr;
    std::string target;
    /// This is set for a sheet or graph in the listing of a workbook. Only its siblings are shown.
    std::optional<Part> part;
    /// What the listing showed to be wrong. A damaged member has no bytes to read. The top folder
    /// has the status of the archive.
    Status status;

    /// The warnings that also hold for whatever is made of the member's bytes.
    Status doubts() const {
        const std::span<const Problem> all = status.warnings();
        return {std::nullopt, {all.begin() + (isRenamed && !all.empty() ? 1 : 0), all.end()}};
    }
};

} // namespace relic
