#pragma once

#include "daemon/cache/database.h"
#include "daemon/cache/key.h"

#include <functional>

namespace relic {

struct CacheTotals {
    /// The total size of the outputs whose bytes are stored.
    std::uint64_t bytes = 0;
    /// The number of outputs whose size is known, stored or not.
    std::uint64_t entries = 0;
};

/// The cache's record of each output: its facts, whether its bytes are stored, and its last use.
/// Several daemons may share one. Throws DatabaseError.
class CacheIndex {
public:
    struct Entry {
        OutputFacts facts;
        bool isStored = false;
    };

    explicit CacheIndex(const std::filesystem::path& file);

    /// Takes the locks and writes the journal once. After a DatabaseError, close the index.
    void inOneTransaction(const std::function<void()>& changes);

    std::optional<Entry> find(const CacheKey& key);

    /// Adds or replaces an entry, as used just now.
    void put(const CacheKey& key, const Entry& entry);

    void markUsed(const CacheKey& key);
    void markEvicted(const CacheKey& key);

    /// The stored output that has gone unused for longest.
    std::optional<CacheKey> leastRecentlyUsed();

    /// Drops the oldest entry whose bytes are gone.
    void forgetOldestSize();

    CacheTotals totals();
    void clear();

private:
    Database database_;
};

} // namespace relic
