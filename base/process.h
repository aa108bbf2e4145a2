#pragma once

#include "base/fd.h"

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace relic {

struct Command {
    /// The program is a path, or a name to look for in PATH.
    std::string program;
    /// The arguments include argv[0].
    std::vector<std::string> arguments;
    /// Maps each descriptor of the child to the parent's descriptor that it duplicates. Standard
    /// streams that are not listed are /dev/null.
    std::map<int, int> files;
    /// The environment is a list of NAME=value entries. If it is unset, the child inherits ours.
    std::optional<std::vector<std::string>> environment;
};

/// A child process, which is killed and reaped if it is not waited for.
class Process {
public:
    /// Starts a child with default signal handling and only the descriptors that `command` names.
    explicit Process(const Command& command);
    /// Forks this process, which must be single-threaded, and runs `body` in the child. `body` must
    /// not return. The child has no environment, and inherits only the descriptor `ours`, under the
    /// number `theirs`.
    Process(const std::function<void()>& body, int ours, int theirs);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    pid_t id() const { return id_; }

    /// Waits for the child to end, and returns its status as waitpid does.
    int wait();

    /// Kills the child and waits for it. A child that was already exiting keeps its own status.
    int kill();

private:
    pid_t id_ = 0;
    std::optional<int> status_;
};

struct ProcessResult {
    /// The exit code follows the shell's convention: 128 plus the number of a fatal signal.
    int exitCode = 0;
    /// The output holds standard output and standard error together.
    std::string output;
};

/// Runs a command until it exits, and captures its output.
ProcessResult runAndCapture(Command command);

/// Returns the number of processors that this process may run on.
unsigned coreCount();

/// Raises the soft limit on open files to the hard limit.
void raiseOpenFileLimit();

} // namespace relic
