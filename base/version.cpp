#include "base/version.h"

#include <chrono>

namespace relic {
namespace {

using namespace std::chrono_literals;

std::chrono::nanoseconds sinceEpoch(const timespec& time) {
    // The count wraps for the absurd dates that old disks can have, which still tells them apart.
    const std::uint64_t count = static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U +
                                static_cast<std::uint64_t>(time.tv_nsec);
    return std::chrono::nanoseconds(static_cast<std::int64_t>(count));
}

} // namespace

Version Version::of(const struct stat& status) {
    // Times move with the kernel's tick, or on some file systems by whole seconds.
    const std::chrono::nanoseconds grain = status.st_ctim.tv_nsec == 0 ? 2s : 50ms;
    const std::chrono::nanoseconds changed = sinceEpoch(status.st_ctim);
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    return {.device = status.st_dev,
            .inode = status.st_ino,
            .size = status.st_size,
            .modified = sinceEpoch(status.st_mtim).count(),
            .changed = changed.count(),
            .isSettled = changed < now - grain || changed > now + grain};
}

bool Version::describes(const struct stat& status) const {
    return device == status.st_dev && inode == status.st_ino && hasBytesOf(status) &&
           changed == sinceEpoch(status.st_ctim).count();
}

bool Version::hasBytesOf(const struct stat& status) const {
    return size == status.st_size && modified == sinceEpoch(status.st_mtim).count();
}

} // namespace relic
