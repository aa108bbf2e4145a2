#pragma once

#include "base/errors.h"
#include "base/log.h"

#include <csignal>

namespace relic {

/// Every program exits with one of these codes.
enum ExitCode : int { Success = 0, Failed = 1, WrongUsage = 2 };

/// Runs a program's body, and turns what it throws into a message and an exit code.
template <typename Body>
int runProgram(const std::string& name, Body body) {
    // A parent that ignores SIGCHLD passes that on, which would hide our children's exit statuses.
    std::signal(SIGCHLD, SIG_DFL);
    // With SIGXFSZ ignored, exceeding the file size limit is an ordinary write error.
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
