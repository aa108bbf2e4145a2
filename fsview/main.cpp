#include "base/exit_code.h"
#include "base/files.h"
#include "base/process.h"
#include "formats/archives/archives.h"
#include "formats/file_head.h"
#include "formats/registry.h"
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

void checkMountable(const Found& source, const Settings& settings) {
    if (S_ISDIR(source.status.st_mode)) {
        return;
    }
    const SharedFd file = share(source.place->open());
    const Format* format =
        S_ISREG(source.status.st_mode) ? identify(headOfFile(file->get())) : nullptr;
    if (format == &archive::compressedFormat) {
        const Reply reply = Client(settings).ask(
            {.operation = Operation::Measure, .recipe = {Output::FormatId}}, file);
        if (reply.failure) {
            throw std::runtime_error(reply.failure->message);
        }
        format = findFormat(reply.facts.value().status);
    }
    if (format == nullptr || format->kind != DocumentKind::Archive) {
        throw std::runtime_error(source.place->path() +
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
    SourceTree tree(arguments.source, handedOver ? "" : mountPoint);

    checkMountable(tree.root(), settings);

    Session session(tree.root().place->path(), mountPoint, arguments.fuseOptions);
    tree.noteMounted(mountPoint);
    // Threads do not survive this fork, so the view, which starts them, comes after it.
    checked(fuse_daemonize(arguments.foreground ? 1 : 0), "cannot go to the background");
    allowManyFiles();
    const Log log("relicfs", arguments.foreground ? "" : settings.logFile());
    View view(tree, arguments, settings, log);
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
        } else {
            mountAndServe(arguments);
        }
        return Success;
    });
}
