// What clients and the daemon say to each other. docs/architecture.md gives the wire format.

#pragma once

#include "base/fd.h"
#include "render/options.h"
#include "render/output.h"

#include <cstdint>

namespace relic {

inline constexpr int protocolVersion = 1;

/// What to make of a source.
struct Recipe {
    Output output = Output::Pdf;
    RenderOptions options;
};

/// How much of a source is read for an output: enough for a reader to see that it is over its
/// limit.
std::uint64_t bytesRead(Output output);

/// Most urgent first.
enum class Priority { Open, Stat, Background };

enum class Operation {
    /// The finished file. The source's descriptor goes with the request.
    Render,
    /// Like Render, but a remembered size is enough.
    Measure,
    Status,
    ClearCache,
};

struct Request {
    std::uint64_t id = 0;
    Operation operation = Operation::Status;
    Recipe recipe;
    Priority priority = Priority::Open;
};

/// What is known of a finished file, and is remembered after its bytes are evicted.
struct OutputFacts {
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
    /// As Report::status gives it.
    std::string status;

    bool isOk() const { return status == "ok"; }
    bool isDamaged() const { return status.starts_with("damaged"); }
    bool operator==(const OutputFacts&) const = default;
};

struct DaemonStatus {
    std::string version;
    int pid = 0;
    std::vector<int> workers;
    /// Counted since this daemon started.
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

std::string encode(const Request& request);
std::string encode(const Reply& reply);

/// As `relic status --json` prints it.
std::string encode(const DaemonStatus& status);

/// Both throw if the text is malformed or of another protocol version.
Request decodeRequest(std::string_view text);
Reply decodeReply(std::string_view text);

} // namespace relic
