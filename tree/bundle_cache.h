#pragma once

#include "base/lru_cache.h"
#include "tree/bundle.h"
#include "tree/version.h"

namespace relic {

/// The bundles that were used last. An open file keeps its room on the disk, so a bundle's file is
/// let go once the daemon has evicted it, while its index stays. Thread-safe.
class BundleCache {
public:
    BundleCache();

    /// The bundle of this version of an archive, which may lack its file.
    std::optional<Bundle> find(const Version& archive);

    /// The bundle of this version of an archive, but only if its file is still held.
    std::optional<Bundle> findWithFile(const Version& archive);

    void put(const Version& archive, const Bundle& bundle);

    /// Closes the files that the daemon has evicted, and those in memory that have gone unused.
    void dropUnusedFiles();

private:
    struct Entry {
        Version archive;
        Bundle bundle;
    };

    LruCache<FileId, Entry> indexes_;
    /// The bundles whose files are in the daemon's cache.
    LruCache<FileId, Entry> stored_;
    /// The bundles that the daemon could not store, and gave as files in memory.
    LruCache<FileId, Entry> inMemory_;
};

} // namespace relic
