#pragma once

#include "formats/archives/bundle.h"

namespace relic {

/// Gives members their places. Whatever their paths, each gets a safe name of its own within the
/// tree, and the same archive always gives the same names.
class MemberTree {
public:
    /// Adds a member. `path` is UTF-8, with either kind of slash. A folder that is already there is
    /// returned.
    Member& add(const std::string& path, MemberKind kind);

    /// The last file that was added with this path, or null.
    const Member* fileAt(const std::string& path) const;

    const std::vector<Member>& members() const { return members_; }
    Member& top() { return members_.front(); }

private:
    using Key = std::pair<std::uint32_t, std::string>;

    std::uint32_t folderIn(std::uint32_t parent, const std::string& name);
    Member& insert(std::uint32_t parent, const std::string& name, MemberKind kind);

    std::vector<Member> members_{1};
    /// Every name given, with how often it has been asked for.
    std::map<Key, unsigned> taken_;
    // The ids of folders and files, by the names that the archive has for them.
    std::map<Key, std::uint32_t> folders_;
    std::map<std::vector<std::string>, std::uint32_t> files_;
};

} // namespace relic
