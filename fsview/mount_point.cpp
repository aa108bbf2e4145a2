#include "fsview/mount_point.h"

#include "base/files.h"
#include "base/owned.h"
#include "base/process.h"

#include <fcntl.h>
#include <mntent.h>
#include <sys/mount.h>
#include <sys/statfs.h>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// Resolves links without looking into the folder itself, which fails if it is a dead mount.
fs::path realPath(const fs::path& given) {
    const Fd place(open(given.c_str(), O_PATH | O_CLOEXEC));
    if (!place) {
        const int error = errno;
        throwErrno("mount point " + given.native(), error);
    }
    return fs::read_symlink(pathOf(place.get()));
}

/// Whether the topmost mount on `folder` is a relicfs.
bool isOurMount(const fs::path& folder) {
    const Owned<FILE, endmntent> table(setmntent("/proc/self/mounts", "r"));
    bool ours = false;
    while (const mntent* entry = table ? getmntent(table.get()) : nullptr) {
        if (folder == entry->mnt_dir) {
            ours = std::string_view(entry->mnt_type) == "fuse.relicfs";
        }
    }
    return ours;
}

/// Unlike stat, statfs is never answered from the kernel's cache.
bool isDead(const fs::path& folder) {
    struct statfs status{};
    return statfs(folder.c_str(), &status) != 0 && (errno == ENOTCONN || errno == ECONNABORTED);
}

void detach(const fs::path& folder) {
    if (umount2(folder.c_str(), MNT_DETACH | UMOUNT_NOFOLLOW) == 0) {
        return;
    }
    const Captured result = runAndCapture({"fusermount3", {"fusermount3", "-uz", "--", folder}});
    if (result.exitCode != 0) {
        throw std::runtime_error("cannot remove the dead mount on " + folder.native() + ": " +
                                 result.output);
    }
}

} // namespace

fs::path prepareMountPoint(const fs::path& given) {
    fs::path folder = realPath(given);
    while (isOurMount(folder) && isDead(folder)) {
        detach(folder);
    }
    if (isOurMount(folder) || isDead(folder)) {
        throw std::runtime_error(given.native() +
                                 " is already mounted; unmount it first with fusermount3 -u");
    }
    if (!is_directory(folder)) {
        throwErrno("mount point " + given.native(), ENOTDIR);
    }
    return folder;
}

bool isHandedOver(const fs::path& mountPoint) {
    std::error_code ignored;
    return mountPoint.parent_path() == "/dev/fd" && is_character_file(mountPoint, ignored);
}

} // namespace relic
