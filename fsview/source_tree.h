#pragma once

#include "base/fd.h"

#include <sys/stat.h>

#include <filesystem>
#include <optional>
#include <vector>

namespace relic {

struct Packed;

/// A name in the source. It holds no descriptor of its own, so a large tree needs few.
struct Place {
    std::shared_ptr<const Place> parent;
    std::string name;
    /// Set for the two folders that no path may reach: the source itself, and the folder under
    /// the mount point.
    SharedFd anchor;
    /// Set within an archive, where nothing can be located or opened.
    std::shared_ptr<const Packed> packed;

    /// For messages.
    std::string path() const;

    /// An O_PATH descriptor, reached without following any symbolic link. Throws.
    Fd locate() const;

    /// Opens the file or folder to read. Throws.
    Fd open() const;
};

using PlacePtr = std::shared_ptr<const Place>;

/// A place and what is there now.
struct Found {
    PlacePtr place;
    struct stat status{};
};

struct FolderEntry {
    std::string name;
    ino_t inode = 0;
    /// The S_IFMT bits, or 0 if the file system does not say.
    mode_t type = 0;
};

/// The folder or archive that is mounted. Where the mount point lies within it, the folder that the
/// mount covers shows there, so the view never calls into itself.
class SourceTree {
public:
    /// Call before mounting. `mountPoint` may be empty.
    SourceTree(const std::filesystem::path& source, const std::filesystem::path& mountPoint);

    /// Call after mounting.
    void noteMounted(const std::filesystem::path& mountPoint);

    const Found& root() const { return root_; }

    /// `name` in `parent`, which `folder` locates. Nothing if it does not exist.
    std::optional<Found> find(const PlacePtr& parent, const Fd& folder,
                              const std::string& name) const;

private:
    Found root_;
    SharedFd covered_;
    std::optional<dev_t> ownDevice_;
};

void setSize(struct stat& status, std::uint64_t size);

/// Everything in a folder, with "." and "..", in order of name.
std::vector<FolderEntry> readFolder(const Place& folder);

} // namespace relic
