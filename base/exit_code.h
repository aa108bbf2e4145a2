#pragma once

#include "base/errors.h"
#include "base/log.h"

#include <csignal>

namespace relic {

/// What every program exits with.
enum ExitCode : int { Success = 0, Failed = 1, WrongUsage = 2 };

/// Runs a program's body, and turns what it throws into a message and an exit code.
template <typename Body>
int runProgram(const std::string& name, Body body) {
    // Ignoring SIGCHLD is inherited, and would hide how our children end.
    std::signal(SIGCHLD, SIG_DFL);
    // A file size limit is then a failed write like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    const Log log(name);
    try {
        return body();
    } catch (const UsageError& error) {
        log.write(error.what());
        log.write("try '" + name + " --help'");
        return WrongUsage;
    } catch (const std::exception& error) {
        log.write(error.what());
        return Failed;
    }
}

} // namespace relic
