#pragma once

#include "base/bytes.h"

#include <sys/types.h>

#include <string>

namespace relic {

/// Writes the one output that the user named, which may be a device, a FIFO or "-".
void writeOutput(const std::string& name, ByteView bytes, mode_t mode);

/// Throws a UsageError if the input and the output are one file.
void refuseToOverwrite(const std::string& input, const std::string& output);

} // namespace relic
