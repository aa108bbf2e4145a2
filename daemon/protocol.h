// What clients and the daemon say to each other. docs/architecture.md gives the wire format.

#pragma once

#include "base/fd.h"
#include "base/status.h"
#include "daemon/job.h"

#include <cstdint>

namespace relic {

inline constexpr int protocolVersion = 1;

/// How soon a job is needed. The most urgent comes first.
enum class Priority { Open, Stat, Background };

enum class Operation {
    /// Asks for a job's output. The source's descriptor goes with the request.
    Render,
    /// Asks for the facts of a job's output, which the daemon may remember without its bytes.
    Measure,
    Status,
    ClearCache,
};

struct Request {
    std::uint64_t id = 0;
    Operation operation = Operation::Status;
    Job job;
    Priority priority = Priority::Open;
    /// The companion of a RenderJob's source, or null. It travels after the source's descriptor.
    SharedFd companion;
};

/// The answer of an IdentifyJob, which is null for no known format. Other jobs leave it unset.
using Identified = std::optional<const Format*>;

/// What is known of a job's output, and is remembered after its bytes are evicted.
struct OutputFacts {
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
    Status status;
    Identified format;

    bool operator==(const OutputFacts&) const = default;
};

struct DaemonStatus {
    std::string version;
    int pid = 0;
    std::vector<int> workers;
    /// Renders and hits are counted since this daemon started.
    std::uint64_t renders = 0;
    std::uint64_t hits = 0;
    std::uint64_t queued = 0;
    std::uint64_t cacheBytes = 0;
    std::uint64_t cacheLimit = 0;
    std::uint64_t rememberedSizes = 0;
    std::string cacheDir;
};

struct Failure {
    std::string message;
    /// The fault is not the file's, so the same request may work later.
    bool isTransient = false;
};

struct Reply {
    std::uint64_t id = 0;
    std::optional<Failure> failure;
    std::optional<OutputFacts> facts;
    std::optional<DaemonStatus> daemon;
    /// The finished file, read-only. It travels beside the message.
    SharedFd file;
};

/// All that a request says of a job, as text that differs for any two jobs.
std::string encodeJob(const Job& job);

std::string encode(const Request& request);
std::string encode(const Reply& reply);

/// The text that `relic status --json` prints.
std::string encode(const DaemonStatus& status);

/// Each decode function throws if the text is malformed or of another protocol version.
Request decodeRequest(std::string_view text);
Reply decodeReply(std::string_view text);

} // namespace relic
