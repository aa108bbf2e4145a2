#pragma once

#include "base/fd.h"

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace relic {

struct Command {
    /// A path, or a name to look for in PATH.
    std::string program;
    /// From argv[0] on.
    std::vector<std::string> arguments;
    /// The child's descriptors and ours that they copy. Its other standard ones are /dev/null.
    std::map<int, int> files;
    /// NAME=value entries; ours if unset.
    std::optional<std::vector<std::string>> environment;
};

/// A child process, which is killed and reaped if it is not waited for.
class Process {
public:
    /// The child has default signal handling and no descriptors but those named.
    explicit Process(const Command& command);
    /// A copy of this process, which must have one thread, that runs `body` and must not return
    /// from it. It has no environment, and no descriptor but a copy of `ours` as `theirs`.
    Process(const std::function<void()>& body, int ours, int theirs);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    pid_t id() const { return id_; }

    /// Waits for the end, and gives the status as waitpid does.
    int wait();

    /// Like `wait`, but ends the child first. One that is already dying keeps its own status.
    int kill();

private:
    pid_t id_ = 0;
    std::optional<int> status_;
};

struct Captured {
    /// As a shell gives it: 128 and above for a signal.
    int exitCode = 0;
    /// Standard output and standard error together.
    std::string output;
};

/// Runs a command to its end.
Captured runAndCapture(Command command);

/// The processors that this process may use.
unsigned coreCount();

/// Lifts the soft limit on open files to the hard one.
void allowManyFiles();

} // namespace relic
