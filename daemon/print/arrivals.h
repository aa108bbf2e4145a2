#pragma once

#include "base/fd.h"

#include <chrono>
#include <filesystem>
#include <map>
#include <set>
#include <vector>

namespace relic {

/// Detects when the files that arrive in a folder have been completely written.
class ArrivalWatcher {
public:
    using Clock = std::chrono::steady_clock;

    explicit ArrivalWatcher(const std::filesystem::path& folder);

    /// Returns how long each of `names` has been unchanged. A file that a process on this machine
    /// has open for writing is left out.
    std::map<std::string, Clock::duration> unchangedFor(const std::vector<std::string>& names);

private:
    struct Observation {
        std::tuple<ino_t, off_t, std::time_t, long> state;
        Clock::time_point since;
    };

    void readEvents();
    bool isBeingWritten(const std::string& name) const;

    std::filesystem::path folder_;
    Fd events_;
    /// These files have been written to and not closed since.
    std::set<std::string> unclosed_;
    std::map<std::string, Observation> seen_;
};

} // namespace relic
