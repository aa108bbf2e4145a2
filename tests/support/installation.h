#pragma once

#include "base/process.h"
#include "daemon/protocol.h"
#include "daemon/settings.h"
#include "tests/support/files.h"

#include <functional>

namespace relic::test {

/// Polls until `condition` holds, and returns false if it still does not after a generous time.
bool eventually(const std::function<bool()>& condition);

/// Returns whether a process is alive. A zombie does not count as alive.
bool isRunning(pid_t process);

/// Returns a process's memory in MiB. `field` is VmRSS for the resident size, or VmHWM for its
/// peak.
double mebibytesOf(pid_t process, const std::string& field);
std::size_t descriptorsOf(pid_t process);

/// Stops a process, and waits until it has stopped.
void freeze(pid_t process);

/// Runs a program from PATH.
ProcessResult runTool(const std::vector<std::string>& words);

/// Runs the real programs with a socket, a cache and folders of their own. The destructor unmounts
/// and stops whatever was mounted or started.
class Installation {
public:
    Installation();
    Installation(const Installation&) = delete;
    Installation& operator=(const Installation&) = delete;
    ~Installation();

    /// Returns a command that runs one of the product's programs with this socket and cache.
    Command command(const std::string& program, const std::vector<std::string>& words) const;
    ProcessResult relic(const std::vector<std::string>& words) const;

    /// Returns what `relic convert` makes of a file. Throws if the conversion fails.
    std::string convert(const fs::path& file, const std::string& format,
                        std::vector<std::string> flags = {}) const;

    /// Runs relicfs, and arranges for the destructor to unmount `to`.
    ProcessResult tryMount(const fs::path& from, const fs::path& to,
                           const std::string& options = "");

    /// Mounts `source` on `view`, or throws.
    void mount(const std::string& options = "");

    /// Mounts `source` on `view` with relicfs as our own child.
    std::unique_ptr<Process> mountInForeground(const std::string& options = "");

    void unmount() const;

    /// Returns the daemon's status, and starts the daemon if none is running.
    DaemonStatus status() const;

    /// Returns the daemon's status, or nothing if no daemon listens.
    std::optional<DaemonStatus> statusIfRunning() const;

    /// Sends a signal to the daemon, if one is running, and waits for it to exit.
    void stopDaemon(int signal) const;

    /// Returns whether the daemon holds a copy of a source for a worker.
    bool isRendering() const;

    std::string log() const;

    TempDir root;
    fs::path source = root / "source";
    fs::path view = root / "view";
    Settings settings{root / "socket", root / "cache"};

    /// The destructor unmounts each of these mount points.
    std::vector<fs::path> mounts;
};

/// Returns why FUSE mounts cannot be made on this machine, or nothing if they can.
std::optional<std::string> whyNoMounts();

} // namespace relic::test
