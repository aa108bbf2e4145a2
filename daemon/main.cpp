#include "base/exit_code.h"
#include "base/process.h"
#include "daemon/server/server.h"
#include "daemon/worker/worker_main.h"
#include "render/options.h"

#include <fmt/core.h>
#include <getopt.h>
#include <systemd/sd-daemon.h>

#include <array>

namespace relic {
namespace {

constexpr const char* help = R"(relicd renders and caches files for relicfs and relic.
There is no need to start it: a client that finds none starts one. It also takes
its socket from systemd.

Usage: relicd [OPTIONS]

  --socket PATH       Where to listen (default: $RELIC_SOCKET, or in $XDG_RUNTIME_DIR/relicfs)
  --cache-dir DIR     Where to cache (default: $RELIC_CACHE_DIR, or ~/.cache/relicfs)
  --cache-size SIZE   The cache's cap, such as 500M (default: $RELIC_CACHE_SIZE, or 1G)
  --jobs N            Background renders at a time (default: one for each core)
  --idle-exit SECS    Stop after this long without a request (default: never)
  --on-demand         Go to the background once listening, and log to relic.log in the cache
                      folder. It is no error if a daemon is already there.
  -h, --help          Show this help
  -V, --version       Show the version
)";

struct Arguments {
    Settings settings = Settings::fromEnvironment();
    ServerOptions server{.cores = coreCount(), .onReady = [] { sd_notify(1, "READY=1"); }};
    bool onDemand = false;
};

/// Parses the command line. Gives nothing if it only asked for the help or the version.
std::optional<Arguments> parse(int argc, char** argv) {
    constexpr std::array<option, 9> flags{{{"socket", required_argument, nullptr, 's'},
                                           {"cache-dir", required_argument, nullptr, 'd'},
                                           {"cache-size", required_argument, nullptr, 'c'},
                                           {"jobs", required_argument, nullptr, 'j'},
                                           {"idle-exit", required_argument, nullptr, 'i'},
                                           {"on-demand", no_argument, nullptr, 'o'},
                                           {"help", no_argument, nullptr, 'h'},
                                           {"version", no_argument, nullptr, 'V'}}};
    Arguments arguments;
    opterr = 0;
    for (int flag = 0; (flag = getopt_long(argc, argv, "hV", flags.data(), nullptr)) != -1;) {
        switch (flag) {
        case 's':
            arguments.settings.socket = std::filesystem::absolute(optarg);
            break;
        case 'd':
            arguments.settings.cacheDir = std::filesystem::absolute(optarg);
            break;
        case 'c':
            arguments.settings.cacheSize = parseSize(optarg, "--cache-size");
            break;
        case 'j':
            arguments.server.cores = parseNumber("--jobs", optarg, 1, 1024);
            break;
        case 'i':
            arguments.server.idleExit =
                std::chrono::seconds(parseNumber("--idle-exit", optarg, 0, 1'000'000));
            break;
        case 'o':
            arguments.onDemand = true;
            break;
        case 'h':
        case 'V':
            fmt::print("{}", flag == 'h' ? help : "relicd " RELIC_VERSION "\n");
            return std::nullopt;
        default:
            throw UsageError(fmt::format("unknown option or missing value: {}", argv[optind - 1]));
        }
    }
    if (optind < argc) {
        throw UsageError(fmt::format("unexpected argument: {}", argv[optind]));
    }
    return arguments;
}

std::optional<Listener> listenerFor(const Settings& settings) {
    if (sd_listen_fds(1) < 1) {
        return Listener::claim(settings.socket);
    }
    if (sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_SEQPACKET, 1, nullptr, 0) <= 0) {
        throw std::runtime_error(
            "the inherited socket must be a listening Unix socket of sequential packets");
    }
    return Listener::adopt(Fd(SD_LISTEN_FDS_START));
}

int serve(const Arguments& arguments) {
    std::optional<Listener> listener = listenerFor(arguments.settings);
    if (!listener) {
        if (arguments.onDemand) {
            return Success;
        }
        throw std::runtime_error("a daemon already serves " + arguments.settings.socket.native());
    }
    if (arguments.onDemand) {
        checked(daemon(0, 0), "cannot go to the background");
    }
    const Log log("relicd", arguments.onDemand ? arguments.settings.logFile() : "");
    std::signal(SIGPIPE, SIG_IGN);
    raiseOpenFileLimit();
    try {
        runServer(*listener, arguments.settings, arguments.server, log);
    } catch (const std::exception& error) {
        log.write(error.what());
        return Failed;
    }
    return Success;
}

} // namespace
} // namespace relic

int main(int argc, char** argv) {
    relic::becomeWorkerIfAsked({argv, argv + argc}, /*reportsIdentity=*/true);
    return relic::runProgram("relicd", [argc, argv]() -> int {
        const std::optional<relic::Arguments> arguments = relic::parse(argc, argv);
        return arguments ? relic::serve(*arguments) : relic::Success;
    });
}
