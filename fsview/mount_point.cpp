#include "fsview/mount_point.h"

#include "base/files.h"
#include "base/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mount.h>
#include <sys/statfs.h>

#include <fstream>
#include <sstream>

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

/// Returns the id of the mount that an open path is on. statx might wait for a FUSE server.
std::string mountIdOf(const Fd& place) {
    std::ifstream fields("/proc/self/fdinfo/" + std::to_string(place.get()));
    for (std::string name, value; fields >> name >> value;) {
        if (name == "mnt_id:") {
            return value;
        }
    }
    throw std::runtime_error("cannot read /proc/self/fdinfo");
}

/// Spells a path as /proc/self/mountinfo does.
std::string escapeAsInMountInfo(const fs::path& path) {
    std::string text;
    for (const char character : path.native()) {
        const bool isEscaped = std::string_view(" \t\n\\").find(character) != std::string::npos;
        text += isEscaped ? fmt::format("\\{:03o}", int{character}) : std::string(1, character);
    }
    return text;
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
    if (const int error = errno; error != EPERM) {
        throwErrno("cannot unmount " + folder.native(), error);
    }
    const ProcessResult result =
        runAndCapture({"fusermount3", {"fusermount3", "-uz", "--", folder}});
    if (result.exitCode != 0) {
        throw std::runtime_error("cannot unmount " + folder.native() + ": " + result.output);
    }
}

} // namespace

fs::path prepareMountPoint(const fs::path& given) {
    fs::path folder = realPath(given);
    while (isRelicfsMount(folder) && isDead(folder)) {
        detach(folder);
    }
    if (isRelicfsMount(folder) || isDead(folder)) {
        throw std::runtime_error(given.native() +
                                 " is already mounted; unmount it first with fusermount3 -u");
    }
    if (!is_directory(folder)) {
        throwErrno("mount point " + given.native(), ENOTDIR);
    }
    return folder;
}

bool isRelicfsMount(const fs::path& given) {
    // The order of the mount table does not tell which mount a path leads to, but the id does.
    const Fd place(open(given.c_str(), O_PATH | O_CLOEXEC));
    if (!place) {
        return false;
    }
    const std::string id = mountIdOf(place);
    std::ifstream table("/proc/self/mountinfo");
    for (std::string line; std::getline(table, line);) {
        if (line.starts_with(id + ' ')) {
            std::string skipped;
            std::string mountPoint;
            std::istringstream(line) >> skipped >> skipped >> skipped >> skipped >> mountPoint;
            return mountPoint == escapeAsInMountInfo(fs::read_symlink(pathOf(place.get()))) &&
                   line.find(" - fuse.relicfs ") != std::string::npos;
        }
    }
    return false;
}

void unmountIfRelicfs(const fs::path& given) {
    if (isRelicfsMount(given)) {
        detach(realPath(given));
    }
}

bool isHandedOver(const fs::path& mountPoint) {
    std::error_code ignored;
    return mountPoint.parent_path() == "/dev/fd" && is_character_file(mountPoint, ignored);
}

} // namespace relic
