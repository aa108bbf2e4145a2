#pragma once

#include "base/atomic_file.h"
#include "base/log.h"
#include "daemon/cache/index.h"

#include <sys/stat.h>

#include <mutex>

namespace relic {

/// A finished file and what is known of it.
struct CachedOutput {
    OutputFacts facts;
    /// The file is open to read, or null if only the facts are at hand.
    SharedFd file;
};

/// Finished files on disk, under a size cap. Thread-safe. A cache that is damaged, deleted or
/// unwritable costs renders and a line in the log, and never an error or a wrong byte.
class Cache {
public:
    /// The layout's version, which is also the folder that it lives in. Other versions' folders
    /// are left alone.
    static constexpr std::string_view version = "v1";

    Cache(const std::filesystem::path& folder, std::uint64_t limit, Log log);

    /// An output's facts, which outlast its bytes.
    std::optional<CachedOutput> findFacts(const CacheKey& key);

    /// An output whose bytes are stored and match their checksum.
    std::optional<CachedOutput> open(const CacheKey& key);

    /// Keeps an output, evicting the least recently used. If it cannot be kept, only its facts
    /// are returned.
    CachedOutput store(const CacheKey& key, ByteView bytes, const Status& status = {},
                       const Identified& format = {});

    /// Keeps an output that was written to an unnamed file in `folder()`, without copying it.
    CachedOutput storeUnnamed(const CacheKey& key, int file, const Status& status);

    const std::filesystem::path& folder() const { return root_; }

    /// Forgets all outputs and sizes. Throws if it cannot.
    void clear();

    CacheTotals totals();

private:
    /// Runs `use(index)` under the lock. A failure is logged and gives an empty result.
    template <typename Use>
    std::invoke_result_t<Use, CacheIndex&> withIndex(Use use);

    /// Counts an output, and names the file that `write` makes for its path, if it fits.
    CachedOutput
    add(const CacheKey& key, const OutputFacts& facts,
        const std::function<std::unique_ptr<AtomicFile>(std::filesystem::path)>& write);

    CacheIndex& openIndex();
    void makeRoom(CacheIndex& index, std::uint64_t bytes);
    void evict(CacheIndex& index, const CacheKey& key);
    void logFault(const std::string& message);
    std::filesystem::path objectPath(const CacheKey& key) const;

    std::filesystem::path root_;
    std::uint64_t limit_;
    Log log_;
    std::mutex mutex_;
    std::optional<CacheIndex> index_;
    /// The index file that is open, to notice its deletion.
    struct stat indexFile_{};
    std::chrono::steady_clock::time_point quietUntil_;
};

} // namespace relic
