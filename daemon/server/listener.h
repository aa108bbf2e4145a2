#pragma once

#include "base/fd.h"

#include <sys/stat.h>

#include <filesystem>
#include <optional>

namespace relic {

/// The daemon's socket, held under a lock so that of several daemons starting at once, one wins.
class Listener {
public:
    /// Nothing if another daemon has the path. A dead daemon's socket is replaced.
    static std::optional<Listener> claim(const std::filesystem::path& path);

    /// For a socket that systemd has made, and will keep.
    static Listener adopt(Fd socket);

    int fd() const { return socket_.get(); }

    /// False once the socket file is deleted or replaced, after which no client can arrive.
    bool isReachable() const;

    /// Removes the socket file and gives up the lock, so that a successor can start.
    void withdraw();

private:
    std::filesystem::path path_;
    Fd lock_;
    Fd socket_;
    struct stat file_{};
};

} // namespace relic
