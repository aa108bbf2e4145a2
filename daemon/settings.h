#pragma once

#include <cstdint>
#include <filesystem>

namespace relic {

/// The settings say where the daemon and its cache are. All paths are absolute.
struct Settings {
    std::filesystem::path socket;
    std::filesystem::path cacheDir;
    std::uint64_t cacheSize = std::uint64_t{1} << 30;
    /// The system daemon's socket is tried before `socket`. This path is empty if the user has a
    /// daemon or settings of their own.
    std::filesystem::path sharedSocket;

    /// Reads RELIC_SOCKET, RELIC_CACHE_DIR and RELIC_CACHE_SIZE, and falls back to the XDG
    /// defaults. Throws UsageError.
    static Settings fromEnvironment();

    /// Returns the file to which programs in the background write their log.
    std::filesystem::path logFile() const { return cacheDir / "relic.log"; }
};

/// Parses a size such as "4096", "500M" or "1.5GiB", where K, M, G and T are powers of 1024. Throws
/// a UsageError that names `setting`.
std::uint64_t parseSize(std::string_view text, std::string_view setting);

} // namespace relic
