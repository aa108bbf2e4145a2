// What a worker and its parent say to each other. Both are one executable, so there is no version.

#pragma once

#include "base/content.h"
#include "daemon/protocol.h"

namespace relic {

/// A worker's first message.
struct WorkerHello {
    /// Its rendererIdentity().
    std::string identity;
    /// The protections that the kernel could not give it.
    std::vector<std::string> sandboxGaps;
};

/// A sealed copy of the source goes with it.
struct Job {
    Recipe recipe;
    /// Read a PDF back, and fail if it differs.
    bool verify = false;
    /// If set, the source is not decoded, and the output is only a notice that says this.
    std::string giveUpCause;
    /// Null to go by the content.
    const Format* format = nullptr;
    /// If set, the source is a PrintList.
    std::optional<PrintLayout> print;

    /// Unpacking, printing and verifying may take three times as long as a rendering.
    int timeFactor() const { return print || verify || recipe.output == Output::Folder ? 3 : 1; }
};

struct JobResult {
    std::optional<Failure> failure;
    /// The three views of the Report; `damage` is empty if there is none.
    std::string status;
    std::string damage;
    std::vector<std::string> warnings;
    /// The worker has grown, and takes no more jobs.
    bool isRetiring = false;
    /// The output, sealed. It travels beside the message.
    SharedFd file;
    /// Its bytes, in the parent.
    Content content;

    /// What a user should be told. Throws the cause of a failure, and of damage unless `salvage`.
    std::vector<std::string> notesOrThrow(bool salvage) const;
};

std::string encode(const WorkerHello& hello);
std::string encode(const Job& job);
std::string encode(const JobResult& result);

WorkerHello decodeHello(std::string_view text);
Job decodeJob(std::string_view text);
JobResult decodeResult(std::string_view text);

} // namespace relic
