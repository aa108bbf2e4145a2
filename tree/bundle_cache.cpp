#include "tree/bundle_cache.h"

#include "base/files.h"

#include <fcntl.h>

namespace relic {
namespace {

constexpr std::size_t mostBundles = 64;
constexpr std::uint64_t mostMembersInAll = 300'000;
constexpr std::uint64_t mostBytesInMemory = 64 << 20;
constexpr std::chrono::seconds longestUnusedInMemory{60};

/// Two bundles stay however large they are, so that an archive does not push out the one it is in.
constexpr std::size_t alwaysKept = 2;

/// Only a file in memory can be sealed.
bool isInMemory(const SharedFd& file) {
    const int seals = fcntl(file->get(), F_GET_SEALS);
    return seals >= 0 && (seals & F_SEAL_WRITE) != 0;
}

std::uint64_t sizeOf(const SharedFd& file) {
    return static_cast<std::uint64_t>(statOf(file->get()).st_size);
}

bool isEvicted(const SharedFd& file) {
    struct stat status{};
    return fstat(file->get(), &status) != 0 || status.st_nlink == 0;
}

} // namespace

BundleCache::BundleCache()
    : indexes_({mostBundles, mostMembersInAll, alwaysKept}),
      stored_({mostBundles, mostMembersInAll, alwaysKept}),
      inMemory_({mostBundles, mostBytesInMemory, alwaysKept, longestUnusedInMemory}) {}

std::optional<Bundle> BundleCache::find(const Version& archive) {
    const std::optional<Entry> entry = indexes_.find(archive.file());
    return entry && entry->archive == archive ? std::optional(entry->bundle) : std::nullopt;
}

std::optional<Bundle> BundleCache::findWithFile(const Version& archive) {
    std::optional<Entry> entry = stored_.find(archive.file());
    if (!entry) {
        entry = inMemory_.find(archive.file());
        if (entry) {
            // Putting it again restarts its lifetime.
            inMemory_.put(archive.file(), *entry, sizeOf(entry->bundle.file));
        }
    }
    return entry && entry->archive == archive ? std::optional(entry->bundle) : std::nullopt;
}

void BundleCache::put(const Version& archive, const Bundle& bundle) {
    const FileId id = archive.file();
    const std::size_t members = bundle.index->members().size();
    indexes_.put(id, {archive, {bundle.index, bundle.checksum}}, members);
    if (isInMemory(bundle.file)) {
        stored_.erase(id);
        inMemory_.put(id, {archive, bundle}, sizeOf(bundle.file));
    } else {
        inMemory_.erase(id);
        stored_.put(id, {archive, bundle}, members);
    }
    // Storing this bundle may have evicted others.
    dropUnusedFiles();
}

void BundleCache::dropUnusedFiles() {
    stored_.sweep([](const Entry& entry) { return isEvicted(entry.bundle.file); });
    inMemory_.sweep();
}

} // namespace relic
