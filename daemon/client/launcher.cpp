#include "daemon/client/launcher.h"

#include "base/process.h"
#include "base/socket.h"

#include <thread>

namespace relic {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::seconds startTimeout = 3s;
constexpr const char* idleExitSeconds = "600";

/// Returns the relicd beside this program, or else the name to look for in PATH.
std::string daemonProgram() {
    std::error_code ignored;
    const auto beside =
        std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "relicd";
    return beside.is_absolute() && exists(beside, ignored) ? beside.native() : "relicd";
}

void startDaemon(const Settings& settings) {
    const std::string program = daemonProgram();
    const ProcessResult result = runAndCapture(
        {program,
         {program, "--on-demand", "--socket", settings.socket, "--cache-dir", settings.cacheDir,
          "--cache-size", std::to_string(settings.cacheSize), "--idle-exit", idleExitSeconds}});
    if (result.exitCode != 0) {
        throw std::runtime_error("cannot start the daemon: " +
                                 result.output.substr(0, result.output.find('\n')));
    }
}

} // namespace

Fd connectToDaemon(const Settings& settings) {
    const auto deadline = std::chrono::steady_clock::now() + startTimeout;
    Fd socket = settings.sharedSocket.empty() ? Fd() : connectTo(settings.sharedSocket);
    socket = socket ? std::move(socket) : connectTo(settings.socket);
    // Starting is retried, because another daemon may hold the lock while it starts or exits.
    for (auto pause = 0ms; !socket; pause += 10ms) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("no daemon answers on " + settings.socket.native());
        }
        std::this_thread::sleep_for(pause);
        startDaemon(settings);
        socket = connectTo(settings.socket);
    }
    // The listener will receive descriptors of our files, so it must be this user or root.
    if (const uid_t owner = peerUser(socket.get()); owner != 0 && owner != geteuid()) {
        throw std::runtime_error("another user listens on " + settings.socket.native());
    }
    return socket;
}

} // namespace relic
