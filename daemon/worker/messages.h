// What a worker and its parent say to each other. Both are one executable, so there is no version.

#pragma once

#include "base/content.h"
#include "daemon/protocol.h"

namespace relic {

/// A worker's first message.
struct WorkerHello {
    /// The worker's rendererIdentity().
    std::string identity;
    /// The protections that the kernel could not give the worker.
    std::vector<std::string> sandboxGaps;
};

/// A worker says this when its output outgrows memory. The answer is the room that it may take, as
/// a number, and a SpoolFile's descriptor.
inline constexpr std::string_view askForSpoolFile = "spool";

/// A job for a worker. The source travels beside the message, as a sealed copy unless the job is an
/// ArchiveJob.
struct WorkerRequest {
    Job job;
    /// If not empty, the source is not read, and the output is only a notice with this cause.
    std::string giveUpCause;
};

struct JobResult {
    std::optional<Failure> failure;
    Status status;
    Identified format;
    /// The worker has grown, and takes no more jobs.
    bool isRetiring = false;
    /// The output, as a sealed file that travels beside the message. The parent gives one that is
    /// in a SpoolFile as a read-only descriptor of that.
    SharedFd file;
    /// The bytes of an output that is in memory. Only the parent has these.
    Content content;
    bool isInSpoolFile = false;

    /// What a user should be told. Throws the cause of a failure, and of damage unless `salvage`.
    std::vector<std::string> notesOrThrow(bool salvage) const;
};

std::string encode(const WorkerHello& hello);
std::string encode(const WorkerRequest& request);
std::string encode(const JobResult& result);

WorkerHello decodeHello(std::string_view text);
WorkerRequest decodeWorkerRequest(std::string_view text);
JobResult decodeResult(std::string_view text);

} // namespace relic
