#include "daemon/settings.h"

#include "base/files.h"
#include "base/unicode.h"
#include "render/options.h"

#include <fmt/core.h>
#include <pwd.h>

#include <charconv>
#include <cmath>

namespace relic {
namespace {

namespace fs = std::filesystem;

constexpr const char* systemSocket = "/run/relicfs/relicd.sock";

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

/// Returns the folder that an environment variable names, unless another user owns it. Under sudo
/// it may be the invoking user's, whom root-owned files there would lock out.
std::optional<fs::path> ownFolder(const char* name) {
    const fs::path folder = variable(name);
    struct stat status{};
    const bool foreign = stat(folder.c_str(), &status) == 0 && status.st_uid != geteuid();
    return folder.is_absolute() && !foreign ? std::optional(folder) : std::nullopt;
}

fs::path defaultCacheDir() {
    if (const std::optional<fs::path> cache = ownFolder("XDG_CACHE_HOME")) {
        return *cache / "relicfs";
    }
    if (const std::optional<fs::path> home = ownFolder("HOME")) {
        return *home / ".cache/relicfs";
    }
    if (const passwd* user = getpwuid(geteuid())) {
        return fs::path(user->pw_dir) / ".cache/relicfs";
    }
    throw UsageError("this user has no home folder; set RELIC_CACHE_DIR");
}

} // namespace

Settings Settings::fromEnvironment() {
    Settings settings;
    const std::string cacheDir = variable("RELIC_CACHE_DIR");
    settings.cacheDir = cacheDir.empty() ? defaultCacheDir() : fs::absolute(cacheDir);
    if (const std::string socket = variable("RELIC_SOCKET"); !socket.empty()) {
        settings.socket = fs::absolute(socket);
    } else if (const std::optional<fs::path> runtime = ownFolder("XDG_RUNTIME_DIR");
               runtime && cacheDir.empty() && is_directory(*runtime)) {
        settings.socket = *runtime / "relicfs/relicd.sock";
    } else {
        // The socket lies in the cache folder, so that a separate cache gets a separate daemon.
        settings.socket = settings.cacheDir / "relicd.sock";
    }
    std::error_code ignored;
    if (cacheDir.empty() && variable("RELIC_SOCKET").empty() && !exists(settings.socket, ignored) &&
        exists(fs::path(systemSocket), ignored)) {
        settings.sharedSocket = systemSocket;
    }
    if (const std::string size = variable("RELIC_CACHE_SIZE"); !size.empty()) {
        settings.cacheSize = parseSize(size, "RELIC_CACHE_SIZE");
    }
    return settings;
}

std::uint64_t parseSize(std::string_view text, std::string_view setting) {
    double size = -1;
    std::string_view unit(
        std::from_chars(text.begin(), text.end(), size, std::chars_format::fixed).ptr, text.end());
    constexpr std::string_view prefixes = "KMGT";
    if (!unit.empty()) {
        const std::size_t power = prefixes.find(static_cast<char>(std::toupper(asBytes(unit)[0])));
        if (power != std::string_view::npos) {
            size = std::ldexp(size, 10 * static_cast<int>(power + 1));
            unit.remove_prefix(1);
        }
    }
    const bool inRange = size >= 0 && size < 0x1p62;
    if (!inRange || (!unit.empty() && unit != "B" && unit != "iB")) {
        throw UsageError(fmt::format("{} must be a size such as 500M or 2G, not '{}'", setting,
                                     printable(text)));
    }
    return static_cast<std::uint64_t>(size);
}

} // namespace relic
