#pragma once

#include <chrono>
#include <cstdint>
#include <list>
#include <map>
#include <mutex>
#include <optional>

namespace relic {

/// What an LruCache may hold.
struct LruLimits {
    std::size_t entries = SIZE_MAX;
    /// The most that the entries' costs may add up to.
    std::uint64_t cost = UINT64_MAX;
    /// This many of the most recently used entries stay, whatever they cost.
    std::size_t exemptFromCost = 0;
    /// An entry expires this long after it was put.
    std::chrono::steady_clock::duration lifetime = std::chrono::steady_clock::duration::max();
};

/// A bounded map that drops its least recently used entries. Thread-safe. Boost's lru_cache has
/// no costs, expiry or removal.
template <typename Key, typename Value>
class LruCache {
public:
    explicit LruCache(const LruLimits& limits) : limits_(limits) {}

    /// Adds or replaces an entry.
    void put(const Key& key, Value value, std::uint64_t cost = 0) {
        const std::scoped_lock lock(mutex_);
        if (const auto old = index_.find(key); old != index_.end()) {
            remove(old->second);
        }
        entries_.push_front({key, std::move(value), cost, Clock::now()});
        index_.emplace(key, entries_.begin());
        cost_ += cost;
        while (entries_.size() > limits_.entries ||
               (cost_ > limits_.cost && entries_.size() > limits_.exemptFromCost)) {
            remove(std::prev(entries_.end()));
        }
    }

    /// Calls `use` with the entry's value, under the cache's lock, if there is one.
    template <typename Use>
    void visit(const Key& key, const Use& use) {
        const std::scoped_lock lock(mutex_);
        const auto found = index_.find(key);
        if (found != index_.end() && !hasExpired(*found->second)) {
            entries_.splice(entries_.begin(), entries_, found->second);
            use(found->second->value);
        }
    }

    std::optional<Value> find(const Key& key) {
        std::optional<Value> found;
        visit(key, [&found](const Value& value) { found = value; });
        return found;
    }

    void erase(const Key& key) {
        const std::scoped_lock lock(mutex_);
        if (const auto found = index_.find(key); found != index_.end()) {
            remove(found->second);
        }
    }

    /// Drops the entries that have expired, and those whose value `isUseless`.
    template <typename Predicate>
    void sweep(const Predicate& isUseless) {
        const std::scoped_lock lock(mutex_);
        for (auto entry = entries_.begin(); entry != entries_.end();) {
            entry =
                hasExpired(*entry) || isUseless(entry->value) ? remove(entry) : std::next(entry);
        }
    }

    /// Drops the entries that have expired. Until then they are hidden, but keep their values.
    void sweep() {
        sweep([](const Value& /*value*/) { return false; });
    }

private:
    using Clock = std::chrono::steady_clock;

    struct Entry {
        Key key;
        Value value;
        std::uint64_t cost;
        Clock::time_point added;
    };
    using Position = typename std::list<Entry>::iterator;

    bool hasExpired(const Entry& entry) const {
        return Clock::now() - entry.added > limits_.lifetime;
    }

    Position remove(Position entry) {
        cost_ -= entry->cost;
        index_.erase(entry->key);
        return entries_.erase(entry);
    }

    LruLimits limits_;
    std::mutex mutex_;
    /// The most recently used entry comes first.
    std::list<Entry> entries_;
    std::map<Key, Position> index_;
    std::uint64_t cost_ = 0;
};

} // namespace relic
