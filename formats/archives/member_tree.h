#pragma once

#include "formats/archives/member.h"

#include <unordered_map>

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

    /// How many members there are, with the top folder.
    std::size_t size() const { return members_.size(); }

    std::vector<Member> members() && { return std::move(members_); }

private:
    /// A name in a folder, as the archive spells it or as it was given.
    struct Name {
        /// How often the name has been asked for.
        unsigned count = 0;
        /// The folder, and the last file, that the archive calls by this name, or 0.
        std::uint32_t folder = 0;
        std::uint32_t file = 0;
    };

    using Key = std::pair<std::uint32_t, std::string>;

    struct KeyHash {
        std::size_t operator()(const Key& key) const {
            return std::hash<std::string>()(key.second) * 31 + key.first;
        }
    };

    std::uint32_t folderIn(std::uint32_t parent, const std::string& name);
    Member& insert(std::uint32_t parent, const std::string& name, MemberKind kind);

    std::vector<Member> members_{1};
    std::unordered_map<Key, Name, KeyHash> names_;
};

} // namespace relic
