#include "tree/archive_cache.h"

#include "base/files.h"

namespace relic {
namespace {

using namespace std::chrono_literals;

/// Two entries stay however large they are, so that an archive does not push out the one it is in.
constexpr std::size_t alwaysKept = 2;

/// A listing's cost is its number of members.
constexpr LruLimits listingLimits{.entries = 20'000, .cost = 300'000, .exemptFromCost = alwaysKept};

/// The kernel asks again within a second, and the archive has settled by then or soon after.
constexpr LruLimits snapshotLimits{.entries = 8, .lifetime = 5s};

constexpr LruLimits storedLimits{.entries = 64};
constexpr LruLimits unstoredLimits{64, 64 << 20, alwaysKept, 60s};
constexpr LruLimits inUseLimits{.entries = alwaysKept, .lifetime = 1s};
constexpr LruLimits flawedLimits{.entries = 10'000};

bool hasName(const SharedFd& file) {
    struct stat status{};
    return fstat(file->get(), &status) == 0 && status.st_nlink > 0;
}

} // namespace

ArchiveCache::ArchiveCache()
    : listings_(listingLimits), snapshots_(snapshotLimits), stored_(storedLimits),
      unstored_(unstoredLimits), inUse_(inUseLimits), flawed_(flawedLimits) {}

std::shared_ptr<const ListedArchive> ArchiveCache::findListing(const Version& archive) {
    for (auto* cache : {&listings_, &snapshots_}) {
        if (const auto entry = cache->find(archive.file()); entry && entry->first == archive) {
            return entry->second;
        }
    }
    return nullptr;
}

void ArchiveCache::putListing(const Version& archive,
                              const std::shared_ptr<const ListedArchive>& listed) {
    (listed->snapshot() ? snapshots_ : listings_)
        .put(archive.file(), {archive, listed}, listed->index().members().size());
}

SharedFd ArchiveCache::findFile(const FileKey& key) {
    const Slot slot(key.version.file(), key.kind);
    for (auto* cache : {&unstored_, &stored_, &inUse_}) {
        const std::optional<HeldFile> held = cache->find(slot);
        if (!held || held->key != key) {
            continue;
        }
        // Putting an entry again restarts its lifetime.
        if (cache == &unstored_) {
            unstored_.put(slot, *held, FileSource(held->file->get()).size());
        } else if (held->holdsMembers) {
            inUse_.put(slot, *held);
        }
        return held->file;
    }
    return nullptr;
}

void ArchiveCache::putFile(const FileKey& key, const SharedFd& file, bool holdsMembers) {
    const Slot slot(key.version.file(), key.kind);
    const HeldFile held{key, file, holdsMembers};
    if (hasName(file)) {
        unstored_.erase(slot);
        stored_.put(slot, held);
    } else {
        stored_.erase(slot);
        unstored_.put(slot, held, FileSource(file->get()).size());
    }
    // Storing this file may have evicted others.
    dropUnusedFiles();
}

bool ArchiveCache::isKnownFlawed(const Version& member) {
    return flawed_.find(member.file()) == member;
}

void ArchiveCache::dropUnusedFiles() {
    stored_.sweep([](const HeldFile& held) { return !hasName(held.file); });
    unstored_.sweep();
    inUse_.sweep();
    snapshots_.sweep();
}

} // namespace relic
