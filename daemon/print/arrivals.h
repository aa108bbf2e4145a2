#pragma once

#include "base/fd.h"

#include <chrono>
#include <filesystem>
#include <map>
#include <set>
#include <vector>

namespace relic {

/// Tells when the files that arrive in a folder have been written to their end.
class Arrivals {
public:
    using Clock = std::chrono::steady_clock;

    explicit Arrivals(const std::filesystem::path& folder);

    /// For how long each of `names` has been unchanged and open to no writer on this machine.
    std::map<std::string, Clock::duration> stillness(const std::vector<std::string>& names);

private:
    struct Seen {
        std::tuple<ino_t, off_t, std::time_t, long> state;
        Clock::time_point since;
    };

    void readEvents();
    bool isBeingWritten(const std::string& name) const;

    std::filesystem::path folder_;
    Fd events_;
    /// Written to, and not closed since.
    std::set<std::string> unclosed_;
    std::map<std::string, Seen> seen_;
};

} // namespace relic
