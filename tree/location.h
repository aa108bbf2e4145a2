#pragma once

#include "base/fd.h"
#include "base/version.h"

#include <filesystem>
#include <optional>
#include <vector>

namespace relic {

struct Companion;
struct MemberRef;

/// Where a file or folder of the source is. It holds no descriptor of its own, so a large tree
/// needs few.
struct Location {
    /// If this is null, `name` is a whole path.
    std::shared_ptr<const Location> parent;
    std::string name;
    /// An O_PATH descriptor for a folder that a mount may cover, so that no path reaches it.
    SharedFd anchor;
    /// Set for what lies within an archive, which has no descriptor to open.
    std::shared_ptr<const MemberRef> member;
    /// Set only for a name that the user gave. No other symbolic link is ever followed.
    bool followsLinks = false;

    /// The path by which the user knows it, such as OLD.ZIP.d/SALES.PIC.
    std::filesystem::path path() const;

    /// Gives an O_PATH descriptor of a real file or folder, or throws.
    Fd openPath() const;

    /// Opens a real file or folder to read, or throws. A file under a write lease gives EAGAIN.
    Fd open() const;

    /// Gives an extended attribute of a real file or folder, or nothing if it has no such one.
    std::optional<std::string> attribute(const std::string& key) const;

    /// Gives the names of its extended attributes, each ended by a NUL.
    std::string attributeNames() const;
};

using LocationPtr = std::shared_ptr<const Location>;

/// A file, folder or member, as it was when it was looked at.
struct SourceEntry {
    LocationPtr location;
    struct stat status{};
    Version version;
    /// This is set only in the entry of a source whose siblings are meant: see companion.h.
    std::shared_ptr<const Companion> companion;

    static SourceEntry of(LocationPtr location, const struct stat& status) {
        return {std::move(location), status, Version::of(status)};
    }

    /// Looks at a real file or folder now, or throws.
    static SourceEntry examine(LocationPtr location);

    /// An entry that has only its location, for a file that is yet to be opened or cannot be.
    static SourceEntry unexamined(LocationPtr location);

    /// Says which member this is, and gives null for a real file or folder.
    const MemberRef* member() const { return location->member.get(); }

    bool isFolder() const { return S_ISDIR(status.st_mode); }
};

/// Whether an error means that a name no longer leads to the file that it did.
bool isReplaced(int error);

/// Sets a file's size, and a count of blocks to match.
void setSize(struct stat& status, std::uint64_t size);

} // namespace relic
