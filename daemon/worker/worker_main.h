#pragma once

#include "daemon/worker/sandbox.h"

#include <span>
#include <string_view>

namespace relic {

/// The first argument of a program that is started as a worker. Its limits follow.
inline constexpr std::string_view workerFlag = "--worker";

/// The descriptor of a worker's socket to its parent.
inline constexpr int workerSocket = 3;

/// Serves jobs until the parent goes, and then exits. Finding the renderer's identity takes
/// milliseconds, so the greeting holds it only with `reportsIdentity`, which the daemon sets.
[[noreturn]] void becomeWorker(const WorkerLimits& limits, bool reportsIdentity = false);

/// If the arguments are a worker's, becomes one. Every program that makes a Worker calls this first
/// in main.
void becomeWorkerIfAsked(std::span<char*> arguments, bool reportsIdentity = false);

} // namespace relic
