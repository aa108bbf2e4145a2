// A companion is a second file that holds more of a source's content, as a memo file does for a
// table. The source's siblings are made of both files.

#pragma once

#include "tree/folder.h"
#include "tree/sibling_name.h"

namespace relic {

/// The extended attribute that holds a file's access control list.
inline constexpr const char* aclAttribute = "system.posix_acl_access";

/// What the kernel checks a reader against.
struct Rights {
    uid_t owner = 0;
    gid_t group = 0;
    mode_t mode = 0;
    /// The value of aclAttribute, or nothing.
    std::string acl;
};

/// Gives rights that let nobody read who may not read both files. Where one owner and one group
/// cannot describe all who may, some are left out, but never `self` if it may read both.
Rights rightsToBoth(const Rights& first, const Rights& second, uid_t self);

struct Companion {
    SourceEntry entry;
    /// The rights of the siblings. Members of one archive share theirs, and so have none here.
    std::optional<Rights> rights;
};

/// Gives `source` with the companion that `siblings` calls for, if `folder`, which holds the
/// source, has one.
SourceEntry withCompanion(SourceEntry source, const Siblings& siblings, const Folder& folder);

/// The version of a source's companion, or nothing if it has none.
std::optional<Version> companionVersion(const SourceEntry& source);

/// Whether the versions of a source and of its companion are settled.
bool isSettled(const SourceEntry& source);

} // namespace relic
