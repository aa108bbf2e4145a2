#include "fsview/source_tree.h"

#include "base/files.h"
#include "base/owned.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/sysmacros.h>

#include <algorithm>

namespace relic {
namespace {

SharedFd openAnchor(const std::filesystem::path& folder) {
    Fd anchor(open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
    if (!anchor) {
        const int error = errno;
        throwErrno(folder, error);
    }
    return share(std::move(anchor));
}

/// Asks only the kernel, and never the file system, which could be this one.
std::optional<dev_t> deviceOf(int folder, const char* name) {
    struct statx status{};
    if (statx(folder, name, AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_STATX_DONT_SYNC, 0,
              &status) != 0) {
        return std::nullopt;
    }
    return makedev(status.stx_dev_major, status.stx_dev_minor);
}

} // namespace

std::string Place::path() const {
    return parent ? parent->path() + "/" + name : name;
}

Fd Place::locate() const {
    const int fd =
        anchor ? fcntl(anchor->get(), F_DUPFD_CLOEXEC, 0)
               : openat(parent->locate().get(), name.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC);
    return Fd(checked(fd, "cannot reach it"));
}

Fd Place::open() const {
    Fd file = anchor ? openToRead(anchor->get(), ".")
                     : openToRead(parent->locate().get(), name.c_str(), O_NOFOLLOW);
    checked(file.get(), "cannot open it");
    return file;
}

SourceTree::SourceTree(const std::filesystem::path& source, const std::filesystem::path& mountPoint)
    : covered_(mountPoint.empty() ? nullptr : openAnchor(mountPoint)) {
    if (!openToRead(AT_FDCWD, source.c_str())) {
        const int error = errno;
        throwErrno(source, error);
    }
    const std::filesystem::path path = canonical(source);
    const auto anchored = [](const std::filesystem::path& folder) {
        return std::make_shared<Place>(Place{nullptr, folder, openAnchor(folder)});
    };
    // An archive is reached by its name, so that one put in its place shows.
    root_.place =
        is_directory(path)
            ? anchored(path)
            : std::make_shared<Place>(Place{anchored(path.parent_path()), path.filename()});
    root_.status = statOf(root_.place->locate().get());
}

void setSize(struct stat& status, std::uint64_t size) {
    constexpr off_t blockSize = 512;
    status.st_size = static_cast<off_t>(size);
    // With too few blocks, cp and tar would take the file for a sparse one.
    status.st_blocks = (status.st_size + blockSize - 1) / blockSize;
}

void SourceTree::noteMounted(const std::filesystem::path& mountPoint) {
    if (covered_) {
        ownDevice_ = deviceOf(AT_FDCWD, mountPoint.c_str());
    }
}

std::optional<Found> SourceTree::find(const PlacePtr& parent, const Fd& folder,
                                      const std::string& name) const {
    Place place{parent, name};
    struct stat status{};
    if (ownDevice_ && deviceOf(folder.get(), name.c_str()) == ownDevice_) {
        place.anchor = covered_;
        status = statOf(covered_->get());
    } else if (fstatat(folder.get(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) {
        // The source's own limit on names may be lower than a sibling's name needs.
        if (errno == ENOENT || errno == ENAMETOOLONG) {
            return std::nullopt;
        }
        throwErrno("cannot examine it");
    }
    return Found{std::make_shared<Place>(std::move(place)), status};
}

std::vector<FolderEntry> readFolder(const Place& folder) {
    Fd file = folder.open();
    const Owned<DIR, closedir> stream(fdopendir(file.get()));
    if (!stream) {
        throwErrno("cannot list it");
    }
    file.release();
    std::vector<FolderEntry> entries;
    while (true) {
        errno = 0;
        const dirent* entry = readdir(stream.get());
        if (entry == nullptr) {
            break;
        }
        entries.push_back(
            {entry->d_name, entry->d_ino, static_cast<mode_t>(DTTOIF(entry->d_type))});
    }
    if (errno != 0) {
        throwErrno("cannot list it");
    }
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

} // namespace relic
