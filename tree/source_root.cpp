#include "tree/source_root.h"

#include "base/files.h"

#include <fcntl.h>
#include <sys/sysmacros.h>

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

LocationPtr anchored(const std::filesystem::path& folder) {
    return std::make_shared<Location>(Location{nullptr, folder, openAnchor(folder)});
}

/// Finds a file's device without asking its file system, which could be our own mount.
std::optional<dev_t> deviceOf(int folder, const char* name) {
    struct statx status{};
    if (statx(folder, name, AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_STATX_DONT_SYNC, 0,
              &status) != 0) {
        return std::nullopt;
    }
    return makedev(status.stx_dev_major, status.stx_dev_minor);
}

} // namespace

SourceRoot::SourceRoot(const std::filesystem::path& source, const std::filesystem::path& mountPoint)
    : covered_(mountPoint.empty() ? nullptr : openAnchor(mountPoint)) {
    // EAGAIN means a lease, for which the first read of the source waits.
    if (!openToRead(AT_FDCWD, source.c_str()) && errno != EAGAIN) {
        const int error = errno;
        throwErrno(source, error);
    }
    const std::filesystem::path path = canonical(source);
    // An archive is reached by its name, so that one put in its place shows.
    entry_ = SourceEntry::examine(
        is_directory(path)
            ? anchored(path)
            : std::make_shared<Location>(Location{anchored(path.parent_path()), path.filename()}));
}

void SourceRoot::noteMounted(const std::filesystem::path& mountPoint) {
    if (covered_) {
        mountDevice_ = deviceOf(AT_FDCWD, mountPoint.c_str());
    }
}

SharedFd SourceRoot::coveredAt(const Fd& folder, const std::string& name) const {
    const bool isMount = mountDevice_ && deviceOf(folder.get(), name.c_str()) == mountDevice_;
    return isMount ? covered_ : nullptr;
}

} // namespace relic
