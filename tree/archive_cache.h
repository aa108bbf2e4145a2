#pragma once

#include "base/lru_cache.h"
#include "tree/listed_archive.h"

namespace relic {

/// What a tree keeps of the archives that it used last. It holds no file of the source open, so
/// their disk can be unmounted. An open file keeps its room on the disk, so one that the daemon has
/// evicted is let go, while listings stay. Thread-safe.
class ArchiveCache {
public:
    /// Names a file that a job has made of one version of an archive or a member.
    struct FileKey {
        enum Kind { Spool, Expanded, Defragmented };

        Kind kind = Spool;
        Version version;
        /// The checksum of the listing that the file goes with.
        std::uint64_t checksum = 0;

        bool operator==(const FileKey&) const = default;
    };

    ArchiveCache();

    /// The listing of this version of an archive, or null.
    std::shared_ptr<const ListedArchive> findListing(const Version& archive);
    void putListing(const Version& archive, const std::shared_ptr<const ListedArchive>& listed);

    /// The file, or null if it is not held.
    SharedFd findFile(const FileKey& key);

    /// Holds a file. One that `holdsMembers` outlasts its eviction for as long as it is in steady
    /// use, because its members' own outputs may be what evicts it.
    void putFile(const FileKey& key, const SharedFd& file, bool holdsMembers);

    /// Whether a check has shown that this version of a member is not ok.
    bool isKnownFlawed(const Version& member);
    void noteFlawed(const Version& member) { flawed_.put(member.file(), member); }

    /// Closes the files that the daemon has evicted, and those outside its cache that have gone
    /// unused.
    void dropUnusedFiles();

private:
    struct HeldFile {
        FileKey key;
        SharedFd file;
        bool holdsMembers = false;
    };
    using Slot = std::pair<FileId, FileKey::Kind>;

    LruCache<FileId, std::pair<Version, std::shared_ptr<const ListedArchive>>> listings_;
    /// The listings that hold a copy of their archive in memory.
    LruCache<FileId, std::pair<Version, std::shared_ptr<const ListedArchive>>> snapshots_;
    /// The files that are in the daemon's cache.
    LruCache<Slot, HeldFile> stored_;
    /// The files that the daemon could not store.
    LruCache<Slot, HeldFile> unstored_;
    LruCache<Slot, HeldFile> inUse_;
    LruCache<FileId, Version> flawed_;
};

} // namespace relic
