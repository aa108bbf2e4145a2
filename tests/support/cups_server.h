#pragma once

#include "tests/support/installation.h"

#include <gmock/gmock.h>

namespace relic::test {

/// Runs cmake --install with `folder` standing for /usr.
void installInto(const fs::path& folder);

/// Builds the desktop's MIME database in an installation, from its rules and the system's.
void updateMimeDatabase(const fs::path& usr);

/// The MIME type that GLib finds for a file, by the database in an installation alone.
std::string desktopTypeOf(const fs::path& file, const fs::path& usr);

struct PrintedPage {
    /// The paper's name, such as "letter", however the page is turned.
    std::string paper;
    std::string text;
};

/// A cupsd of our own that has the installed filter and rules. Its queues write to a file:
/// `color`, the default, has Letter paper, and `laser` has A4 and no colours.
class CupsServer {
public:
    CupsServer();

    void start();
    void stop();

    /// Sets a command to talk to this server alone.
    Command client(Command command) const;
    ProcessResult run(const std::vector<std::string>& words) const;

    /// The MIME type that the server finds for a file, or nothing if it refuses the file. The job
    /// is held, so it is never printed.
    std::string typeOf(const fs::path& file) const;

    /// Counts the jobs that have reached the printer.
    std::size_t completedJobs() const;

    /// Waits for the next job to reach the printer, and returns its PDF.
    std::string nextJob();
    std::vector<PrintedPage> nextPages();

    std::string errorLog() const;

private:
    TempDir root_;
    std::optional<Process> daemon_;
    std::size_t jobsSeen_ = 0;
};

std::vector<PrintedPage> pagesOf(const std::string& pdf);

MATCHER_P2(isPage, paper, text, "") {
    *result_listener << "which is on " << arg.paper << " and says " << arg.text;
    return arg.paper == paper && arg.text.find(text) != std::string::npos;
}

} // namespace relic::test
