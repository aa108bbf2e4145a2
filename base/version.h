#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <utility>

namespace relic {

/// The device and the inode number of a file.
using FileId = std::pair<dev_t, ino_t>;

/// One state of a source file. No program can change a file and keep its change time, so this
/// tells states apart even when the size and the modification time were kept.
struct Version {
    dev_t device = 0;
    ino_t inode = 0;
    off_t size = 0;
    std::int64_t modified = 0;
    std::int64_t changed = 0;
    /// This is false just after a change, while a second one could still get the same times. What
    /// was learnt of such a version is learnt again once it has settled.
    bool isSettled = false;

    static Version of(const struct stat& status);

    FileId file() const { return {device, inode}; }

    /// Whether `status` shows no change since this version.
    bool describes(const struct stat& status) const;

    /// Whether an open file still has this version's bytes, as far as its times can tell. A
    /// rename or a deletion moves the change time but leaves the bytes.
    bool hasBytesOf(const struct stat& status) const;

    bool operator==(const Version&) const = default;
};

} // namespace relic
