#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace relic {

/// The memory and time that one job may use.
struct WorkerLimits {
    std::uint64_t memoryBytes = std::uint64_t{2} << 30;
    /// A job that needs more processor time than this is blamed on its file.
    std::chrono::milliseconds cpuTime{30'000};
    /// A job that passes this wall-clock time, but not `cpuTime`, is blamed on the machine.
    std::chrono::milliseconds deadline{120'000};
};

/// Confines this single-threaded process for good. It keeps the descriptors it has and can read
/// fonts and libraries, but cannot open other files, change any, make a socket, run a program,
/// signal another process or exceed `memoryBytes`. Returns the protections that the kernel lacks.
std::vector<std::string> enterSandbox(std::uint64_t memoryBytes);

} // namespace relic
