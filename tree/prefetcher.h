#pragma once

#include "tree/tree.h"

#include <set>
#include <thread>

namespace relic {

/// `ls -l`, find, tar and rsync ask for one name at a time, which would use one core. This notices
/// such a scan of a folder, and has what it is about to ask for rendered or listed on all cores.
/// Thread-safe.
class Prefetcher {
public:
    Prefetcher(Tree& tree, unsigned cores);
    ~Prefetcher() { stop(); }

    /// Notes a folder's files that have siblings, in order of name. A listing alone starts nothing.
    void noteListing(const LocationPtr& folder, std::vector<std::string> sources);

    /// Whether a listing of this folder has been noted, and is still watched for a scan.
    bool isWatching(const LocationPtr& folder);

    /// A kind of sibling: an output, or nothing for the folder of an archive.
    using Kind = std::optional<Output>;

    /// Notes that an output was looked up, or an archive's folder listed. `wasCold` means that this
    /// takes a job.
    void noteLookup(const Location& source, Kind kind, bool wasCold);

    /// Starts no more renders. This object must outlive those that it has started.
    void stop();

private:
    /// A folder that has been listed, and how far a program has got through it.
    struct Scan {
        LocationPtr folder;
        std::vector<std::string> sources;
        std::chrono::steady_clock::time_point lastSeen;
        /// Only the kinds of sibling that are being asked for are prefetched.
        std::set<Kind> kinds;
        std::string lastCold;
        unsigned coldSources = 0;
        /// The next source to prefetch, which wraps round, and how many are left.
        std::size_t cursor = 0;
        std::size_t remaining = 0;
        /// How many more sources may be prefetched unless the scan goes on.
        std::size_t credit = 0;
    };

    void run();
    Task<> prefetchSource(LocationPtr location, std::string name, std::set<Kind> kinds);
    Task<> prefetchOutput(OpenSource source, Output output);
    /// Runs a task, drops any error of it, and counts it as in flight until it ends.
    Task<> counted(Task<> task);

    Tree& tree_;
    const Caller caller_{.isBackground = true};
    /// The most tasks that may be in flight.
    std::size_t window_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::size_t inFlight_ = 0;
    /// The folder that was listed or used last comes first.
    std::list<Scan> scans_;
    bool stopping_ = false;
    std::thread thread_;
};

} // namespace relic
