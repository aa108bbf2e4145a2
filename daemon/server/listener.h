#pragma once

#include "base/fd.h"

#include <sys/stat.h>

#include <filesystem>
#include <optional>

namespace relic {

/// Holds the daemon's socket under a lock, so that only one of several daemons that start at once
/// gets it.
class Listener {
public:
    /// Listens at `path`, replacing a dead daemon's socket. Returns nothing if a running daemon
    /// holds the path.
    static std::optional<Listener> claim(const std::filesystem::path& path);

    /// Takes over a socket from systemd, which keeps ownership of the socket file.
    static Listener adopt(Fd socket);

    int fd() const { return socket_.get(); }

    /// Returns false once the socket file has been deleted or replaced, after which no client can
    /// connect.
    bool isReachable() const;

    /// Removes the socket file and gives up the lock, so that a successor can start.
    void stopListening();

private:
    std::filesystem::path path_;
    Fd lock_;
    Fd socket_;
    struct stat file_{};
};

} // namespace relic
