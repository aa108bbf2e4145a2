#include "base/exit_code.h"
#include "base/files.h"
#include "base/process.h"
#include "fsview/mount_point.h"
#include "fsview/session.h"

#include <fmt/core.h>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// The view is read-only, so a daemon could not work from inside it.
void refuseIfCovered(const fs::path& path, const fs::path& mountPoint, std::string_view variable) {
    std::error_code ignored;
    const fs::path relative = weakly_canonical(path, ignored).lexically_relative(mountPoint);
    if (!relative.empty() && *relative.begin() != "..") {
        throw std::runtime_error(fmt::format(
            "the mount would cover {}; choose another mount point, or set {} to a place outside it",
            path.native(), variable));
    }
}

void checkMountable(const SourceEntry& source, const Settings& settings) {
    if (source.isFolder()) {
        return;
    }
    Client client(settings);
    Tree tree({client});
    if (!waitFor(tree.siblingsOf(source, {})).hasFolder) {
        throw std::runtime_error(source.location->path().native() +
                                 " is neither a folder nor an archive of a known kind");
    }
}

void mountAndServe(const MountArguments& arguments) {
    const Settings settings = Settings::fromEnvironment();
    const bool handedOver = isHandedOver(arguments.mountPoint);
    const fs::path mountPoint =
        handedOver ? arguments.mountPoint : prepareMountPoint(arguments.mountPoint);
    refuseIfCovered(settings.cacheDir, mountPoint, "RELIC_CACHE_DIR");
    refuseIfCovered(settings.socket, mountPoint, "RELIC_SOCKET");
    SourceRoot root(arguments.source, handedOver ? "" : mountPoint);

    checkMountable(root.entry(), settings);

    Session session(root.entry().location->path(), mountPoint, arguments.fuseOptions);
    root.noteMounted(mountPoint);
    // Threads do not survive this fork, so the view, which starts them, comes after it.
    checked(fuse_daemonize(arguments.foreground ? 1 : 0), "cannot go to the background");
    raiseOpenFileLimit();
    const Log log("relicfs", arguments.foreground ? "" : settings.logFile());
    View view(root, arguments, settings, log);
    session.serve(view);
}

} // namespace
} // namespace relic

int main(int argc, char** argv) {
    using namespace relic;
    return runProgram("relicfs", [argc, argv] {
        const MountArguments arguments =
            parseMountArguments(std::vector<std::string>(argv + 1, argv + argc));
        if (arguments.showHelp) {
            fmt::print("{}", mountHelp());
        } else if (arguments.showVersion) {
            fmt::print("relicfs " RELIC_VERSION "\n");
        } else if (arguments.unmount) {
            unmountIfRelicfs(arguments.mountPoint);
        } else {
            mountAndServe(arguments);
        }
        return Success;
    });
}
