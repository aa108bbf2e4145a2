#include "daemon/cache/cache.h"

#include "base/files.h"

#include <fcntl.h>
#include <fmt/core.h>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// Beyond this many entries the oldest remembered sizes go. Each takes about 200 bytes.
constexpr std::uint64_t mostEntries = 1'000'000;

/// A lasting fault is logged this often.
constexpr std::chrono::minutes faultLogInterval{1};

/// Backup programs pass over a folder with this file.
constexpr std::string_view cacheTag = "Signature: 8a477f597d28d172789f06886806bc55\n";

/// Gives a file's size and checksum, which count no more than `limit` bytes.
OutputFacts measure(int file, std::uint64_t limit = UINT64_MAX) {
    OutputFacts found;
    forEachChunk(file, limit, [&found](ByteView part) {
        found.size += part.size();
        found.checksum = checksumOf(part, found.checksum);
    });
    return found;
}

bool matches(int file, const OutputFacts& facts) {
    const OutputFacts found = measure(file, facts.size + 1);
    return found.size == facts.size && found.checksum == facts.checksum;
}

} // namespace

template <typename Use>
std::invoke_result_t<Use, CacheIndex&> Cache::withIndex(Use use) {
    const std::scoped_lock lock(mutex_);
    try {
        return use(openIndex());
    } catch (const DatabaseError& error) {
        logFault(error.what());
        index_.reset();
        if (error.isCorruption()) {
            std::error_code ignored;
            fs::remove_all(root_, ignored);
        }
    } catch (const std::system_error& error) {
        logFault(error.what());
    }
    return std::invoke_result_t<Use, CacheIndex&>();
}

Cache::Cache(const fs::path& folder, std::uint64_t limit, Log log)
    : root_(folder / version), limit_(limit), log_(std::move(log)) {
    withIndex([this](CacheIndex& index) { makeRoom(index, 0); });
}

std::optional<CachedOutput> Cache::findFacts(const CacheKey& key) {
    const auto entry = withIndex([&key](CacheIndex& index) { return index.find(key); });
    return entry ? std::optional(CachedOutput{entry->facts}) : std::nullopt;
}

std::optional<CachedOutput> Cache::open(const CacheKey& key) {
    std::optional<CachedOutput> found =
        withIndex([&](CacheIndex& index) -> std::optional<CachedOutput> {
            const std::optional<CacheIndex::Entry> entry = index.find(key);
            if (!entry || !entry->isStored) {
                return std::nullopt;
            }
            index.markUsed(key);
            return CachedOutput{entry->facts, share(openToRead(AT_FDCWD, objectPath(key).c_str()))};
        });
    if (!found) {
        return std::nullopt;
    }
    try {
        if (found->file && matches(found->file->get(), found->facts)) {
            return found;
        }
    } catch (const std::system_error&) {
        // A read error is one more kind of damage.
    }
    log_.write(
        fmt::format("{} is missing or damaged; rendering it again", objectPath(key).native()));
    withIndex([&](CacheIndex& index) { evict(index, key); });
    return std::nullopt;
}

CachedOutput Cache::store(const CacheKey& key, ByteView bytes, const Status& status,
                          const Identified& format) {
    return add(key, {bytes.size(), checksumOf(bytes), status, format}, [bytes](fs::path path) {
        return std::make_unique<AtomicFile>(std::move(path), bytes, 0400);
    });
}

CachedOutput Cache::storeUnnamed(const CacheKey& key, int file, const Status& status) {
    OutputFacts facts = measure(file);
    facts.status = status;
    return add(key, facts, [file](fs::path path) {
        return std::make_unique<AtomicFile>(std::move(path), duplicate(file));
    });
}

CachedOutput Cache::add(const CacheKey& key, const OutputFacts& facts,
                        const std::function<std::unique_ptr<AtomicFile>(fs::path)>& write) {
    const fs::path path = objectPath(key);
    // The file is written before the lock is taken, but has no name until it is counted.
    std::unique_ptr<AtomicFile> written;
    try {
        if (facts.size <= limit_) {
            if (access(path.parent_path().c_str(), F_OK) != 0) {
                // A missing index would take new outputs for strays.
                withIndex([](CacheIndex& /*index*/) {});
                createPrivateFolders(path.parent_path());
            }
            written = write(path);
        }
    } catch (const std::system_error& error) {
        const std::scoped_lock lock(mutex_);
        logFault(error.what());
    }
    Fd stored = withIndex([&](CacheIndex& index) {
        // The entry comes first, so that a crash leaves no file that nothing counts.
        index.inOneTransaction([&] {
            const std::optional<CacheIndex::Entry> old = index.find(key);
            if (old && old->facts != facts) {
                log_.write(fmt::format("{} came out differently this time", path.native()));
            }
            if (old && old->isStored) {
                evict(index, key);
            }
            makeRoom(index, written ? facts.size : 0);
            index.put(key, {facts, written != nullptr});
        });
        if (!written) {
            return Fd();
        }
        try {
            written->commit();
        } catch (const std::system_error&) {
            index.markEvicted(key);
            throw;
        }
        return openToRead(AT_FDCWD, path.c_str());
    });
    return {facts, share(std::move(stored))};
}

void Cache::clear() {
    const std::scoped_lock lock(mutex_);
    fs::remove_all(root_ / "objects");
    openIndex().clear();
}

CacheTotals Cache::totals() {
    return withIndex([](CacheIndex& index) { return index.totals(); });
}

CacheIndex& Cache::openIndex() {
    const fs::path file = root_ / "index.sqlite";
    struct stat current{};
    const bool exists = stat(file.c_str(), &current) == 0;
    if (index_ && exists && isSameFile(current, indexFile_)) {
        return *index_;
    }
    index_.reset();
    createPrivateFolders(root_);
    if (!exists) {
        // Without their entries, old outputs could be neither checked nor evicted.
        fs::remove_all(root_ / "objects");
        AtomicFile(root_ / "CACHEDIR.TAG", asBytes(cacheTag), 0600).commit();
    }
    index_.emplace(file);
    checked(stat(file.c_str(), &indexFile_), "cannot examine the index");
    return *index_;
}

void Cache::makeRoom(CacheIndex& index, std::uint64_t bytes) {
    CacheTotals totals = index.totals();
    if (totals.entries >= mostEntries) {
        index.forgetOldestSize();
    }
    for (; totals.bytes + bytes > limit_; totals = index.totals()) {
        const std::optional<CacheKey> oldest = index.leastRecentlyUsed();
        if (!oldest) {
            return;
        }
        evict(index, *oldest);
    }
}

void Cache::evict(CacheIndex& index, const CacheKey& key) {
    // Whoever has the file open keeps its bytes.
    fs::remove(objectPath(key));
    index.markEvicted(key);
}

void Cache::logFault(const std::string& message) {
    const auto now = std::chrono::steady_clock::now();
    if (now >= quietUntil_) {
        log_.write(fmt::format("cache {}: {}; carrying on", root_.native(), message));
        quietUntil_ = now + faultLogInterval;
    }
}

fs::path Cache::objectPath(const CacheKey& key) const {
    return root_ / "objects" / key.substr(0, 2) / key;
}

} // namespace relic
