#include "tree/prefetcher.h"

#include <algorithm>

namespace relic {
namespace {

using Clock = std::chrono::steady_clock;

/// Opening only one file or two starts no prefetching.
constexpr unsigned sourcesThatMakeAScan = 3;
constexpr std::chrono::seconds longestPause{30};

/// A recursive scan has one folder open for each level.
constexpr std::size_t mostScans = 16;

/// A larger archive may be solid, and then too costly to unpack on a guess.
constexpr off_t largestPrefetchedArchive = 4 << 20;

constexpr std::size_t requestsPerCore = 12;
constexpr std::size_t widestWindow = 64;

} // namespace

Prefetcher::Prefetcher(Tree& tree, unsigned cores)
    : tree_(tree), window_(std::min(requestsPerCore * cores, widestWindow)),
      thread_(&Prefetcher::run, this) {}

void Prefetcher::stop() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Prefetcher::noteListing(const LocationPtr& folder, std::vector<std::string> sources) {
    const std::scoped_lock lock(mutex_);
    scans_.remove_if([&folder](const Scan& scan) { return scan.folder == folder; });
    if (sources.size() > sourcesThatMakeAScan) {
        scans_.push_front({folder, std::move(sources), Clock::now()});
        scans_.resize(std::min(scans_.size(), mostScans));
    }
}

bool Prefetcher::isWatching(const LocationPtr& folder) {
    const std::scoped_lock lock(mutex_);
    return std::ranges::find(scans_, folder, &Scan::folder) != scans_.end();
}

void Prefetcher::noteLookup(const Location& source, Kind kind, bool wasCold) {
    const std::scoped_lock lock(mutex_);
    const auto scan = std::ranges::find(scans_, source.parent, &Scan::folder);
    if (scan == scans_.end()) {
        return;
    }
    const Clock::time_point now = Clock::now();
    if (now - std::exchange(scan->lastSeen, now) > longestPause) {
        scans_.erase(scan);
        return;
    }
    scans_.splice(scans_.begin(), scans_, scan);
    bool restart = scan->kinds.insert(kind).second;
    if (wasCold && std::exchange(scan->lastCold, source.name) != source.name) {
        restart = ++scan->coldSources == sourcesThatMakeAScan || restart;
    }
    if (scan->coldSources < sourcesThatMakeAScan) {
        return;
    }
    if (restart) {
        const auto here = std::ranges::lower_bound(scan->sources, source.name);
        scan->cursor = static_cast<std::size_t>(here - scan->sources.begin());
        scan->remaining = scan->sources.size();
    }
    scan->credit = window_;
    if (scan->remaining > 0 && inFlight_ <= window_ / 2) {
        changed_.notify_one();
    }
}

void Prefetcher::run() {
    const auto isDue = [](const Scan& scan) { return scan.credit > 0 && scan.remaining > 0; };
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const auto scan = std::ranges::find_if(scans_, isDue);
        if (scan == scans_.end() || inFlight_ >= window_) {
            changed_.wait(lock);
            continue;
        }
        --scan->credit;
        --scan->remaining;
        const std::string& name = scan->sources[scan->cursor++ % scan->sources.size()];
        Task<> task = prefetchSource(scan->folder, name, scan->kinds);
        lock.unlock();
        spawn(counted(std::move(task)));
        lock.lock();
    }
}

Task<> Prefetcher::prefetchSource(LocationPtr location, std::string name, std::set<Kind> kinds) {
    const Folder folder = co_await tree_.sources().openFolder(location, caller_);
    const std::optional<SourceEntry> entry = folder.find(name);
    if (!entry) {
        co_return;
    }
    Siblings siblings = co_await tree_.siblingsOf(*entry, caller_);
    if (siblings.hasFolder && kinds.contains(std::nullopt) &&
        entry->status.st_size <= largestPrefetchedArchive) {
        const LocationPtr top = topFolderOf(*entry).location;
        co_await tree_.sources().openFolder(top, caller_);
    }
    const SourceEntry whole = withCompanion(*entry, siblings, folder);
    std::erase_if(siblings.outputs, [&](Output output) {
        return !kinds.contains(output) || tree_.knownFacts(whole, output);
    });
    if (siblings.outputs.empty()) {
        co_return;
    }
    const OpenSource source = co_await tree_.sources().open(whole, caller_);
    for (const Output output : siblings.outputs) {
        spawn(counted(prefetchOutput(source, output)));
    }
}

Task<> Prefetcher::prefetchOutput(OpenSource source, Output output) {
    co_await tree_.render(source, output, Operation::Measure, caller_);
}

Task<> Prefetcher::counted(Task<> task) {
    {
        const std::scoped_lock lock(mutex_);
        ++inFlight_;
    }
    try {
        co_await task;
    } catch (const std::exception&) {
        // Whoever asks for the file meets the same error, and reports it.
    }
    const std::scoped_lock lock(mutex_);
    // Refilling half a window at once wakes every thread less often.
    if (--inFlight_ <= window_ / 2) {
        changed_.notify_one();
    }
}

} // namespace relic
