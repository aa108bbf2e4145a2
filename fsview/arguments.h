#pragma once

#include "render/options.h"
#include "render/output.h"

#include <filesystem>

namespace relic {

/// The command line of relicfs.
struct MountArguments {
    std::filesystem::path source;
    std::filesystem::path mountPoint;
    bool foreground = false;
    /// Whether to unmount `mountPoint` instead of mounting. There is then no source.
    bool unmount = false;
    bool showHelp = false;
    bool showVersion = false;
    RenderOptions options;
    /// The siblings to show. If it is empty, each format shows its defaults.
    std::vector<Output> outputs;
    /// The mount options that libfuse or the kernel acts on.
    std::vector<std::string> fuseOptions;
};

/// Parses the words after the program's name. Throws UsageError.
MountArguments parseMountArguments(std::span<const std::string> words);

std::string mountHelp();

} // namespace relic
