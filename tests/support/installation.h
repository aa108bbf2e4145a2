#pragma once

#include "base/process.h"
#include "daemon/protocol.h"
#include "daemon/settings.h"
#include "tests/support/files.h"

#include <functional>

namespace relic::test {

/// Polls until `condition` holds, and returns false if it still does not after a generous time.
bool eventually(const std::function<bool()>& condition);

/// A zombie does not count.
bool isRunning(pid_t process);

/// `field` is VmRSS for the resident size, or VmHWM for its peak.
double mebibytesOf(pid_t process, const std::string& field);
std::size_t descriptorsOf(pid_t process);

/// Stops a process, and waits until it has stopped.
void freeze(pid_t process);

/// Runs a program from PATH.
Captured runTool(const std::vector<std::string>& words);

/// The real programs with a socket, a cache and folders of their own. Whatever it mounts or
/// starts is gone when it ends.
class Installation {
public:
    Installation();
    Installation(const Installation&) = delete;
    Installation& operator=(const Installation&) = delete;
    ~Installation();

    /// One of the product's programs, set to use this socket and cache.
    Command command(const std::string& program, const std::vector<std::string>& words) const;
    Captured relic(const std::vector<std::string>& words) const;

    /// What `relic convert` makes of a file. Throws if it fails.
    std::string convert(const fs::path& file, const std::string& format,
                        std::vector<std::string> flags = {}) const;

    /// Runs relicfs, and unmounts `to` at the end.
    Captured tryMount(const fs::path& from, const fs::path& to, const std::string& options = "");

    /// Mounts `source` on `view`, or throws.
    void mount(const std::string& options = "");

    /// Mounts `source` on `view` with relicfs as our own child.
    std::unique_ptr<Process> mountInForeground(const std::string& options = "");

    void unmount() const;

    /// Starts the daemon if there is none.
    DaemonStatus status() const;

    /// Nothing if no daemon listens.
    std::optional<DaemonStatus> statusIfRunning() const;

    /// Sends the daemon a signal, if there is one, and waits for its end.
    void stopDaemon(int signal) const;

    /// Whether the daemon holds a source for a worker.
    bool isRendering() const;

    std::string log() const;

    TempDir root;
    fs::path source = root / "source";
    fs::path view = root / "view";
    Settings settings{root / "socket", root / "cache"};

    /// Each is unmounted at the end.
    std::vector<fs::path> mounts;
};

/// Why FUSE mounts cannot be made here, or nothing if they can.
std::optional<std::string> whyNoMounts();

} // namespace relic::test
