#include "tests/support/installation.h"

#include "base/socket.h"

#include <fcntl.h>
#include <poll.h>

#include <csignal>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

/// Returns the state letter that ps shows, or 'Z' if there is no such process.
char stateOf(pid_t process) {
    try {
        const std::string status = readFile("/proc/" + std::to_string(process) + "/stat");
        return status.at(status.rfind(')') + 2);
    } catch (const std::exception&) {
        return 'Z';
    }
}

void require(const ProcessResult& result) {
    if (result.exitCode != 0) {
        throw std::runtime_error("exit code " + std::to_string(result.exitCode) + ": " +
                                 result.output);
    }
}

} // namespace

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + 30s;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(5ms);
    }
    return true;
}

bool isRunning(pid_t process) {
    return stateOf(process) != 'Z';
}

double mebibytesOf(pid_t process, const std::string& field) {
    const std::string status = readFile("/proc/" + std::to_string(process) + "/status");
    return std::stod(status.substr(status.find(field) + field.size() + 1)) / 1024;
}

std::size_t descriptorsOf(pid_t process) {
    return namesIn("/proc/" + std::to_string(process) + "/fd").size();
}

void freeze(pid_t process) {
    kill(process, SIGSTOP);
    eventually([process] { return stateOf(process) == 'T'; });
}

ProcessResult runTool(const std::vector<std::string>& words) {
    return runAndCapture({words.front(), words});
}

Installation::Installation() {
    create_directory(source);
    create_directory(view);
}

Installation::~Installation() {
    for (const fs::path& mountPoint : mounts) {
        runTool({"fusermount3", "-uzq", mountPoint});
    }
    // A mount that is still winding down could start one more daemon.
    eventually([this] {
        stopDaemon(SIGTERM);
        return !statusIfRunning();
    });
}

Command Installation::command(const std::string& program,
                              const std::vector<std::string>& words) const {
    Command command{programPath(program), {program}};
    command.arguments.insert(command.arguments.end(), words.begin(), words.end());
    command.environment = {
        "RELIC_SOCKET=" + settings.socket.native(), "RELIC_CACHE_DIR=" + settings.cacheDir.native(),
        "RELIC_CACHE_SIZE=" + std::to_string(settings.cacheSize), "PATH=/usr/bin:/bin"};
    for (const std::string name : {"ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"}) {
        if (const char* value = std::getenv(name.c_str())) {
            command.environment->push_back(name + "=" + value);
        }
    }
    return command;
}

ProcessResult Installation::relic(const std::vector<std::string>& words) const {
    return runAndCapture(command("relic", words));
}

std::string Installation::convert(const fs::path& file, const std::string& format,
                                  std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"convert", "-q", file, "--to", format, "-o", "-"});
    const ProcessResult result = relic(flags);
    require(result);
    return result.output;
}

ProcessResult Installation::tryMount(const fs::path& from, const fs::path& to,
                                     const std::string& options) {
    mounts.push_back(to);
    return runAndCapture(command("relicfs", {from, to, "-o", options}));
}

void Installation::mount(const std::string& options) {
    require(tryMount(source, view, options));
}

std::unique_ptr<Process> Installation::mountInForeground(const std::string& options) {
    mounts.push_back(view);
    auto process =
        std::make_unique<Process>(command("relicfs", {source, view, "-f", "-o", options}));
    if (!eventually([this] {
            return readFile("/proc/self/mounts").find(view.native()) != std::string::npos;
        })) {
        throw std::runtime_error("relicfs did not mount");
    }
    return process;
}

void Installation::unmount() const {
    require(runTool({"fusermount3", "-u", view}));
}

DaemonStatus Installation::status() const {
    if (const std::optional<DaemonStatus> running = statusIfRunning()) {
        return *running;
    }
    require(relic({"status"}));
    return statusIfRunning().value();
}

std::optional<DaemonStatus> Installation::statusIfRunning() const {
    try {
        const Fd socket = connectTo(settings.socket);
        sendMessage(socket.get(), encode(Request{1, Operation::Status}));
        pollfd reply{socket.get(), POLLIN};
        poll(&reply, 1, 30'000);
        return decodeReply(receiveMessage(socket.get()).value().text).daemon;
    } catch (const std::system_error&) {
        return std::nullopt;
    }
}

void Installation::stopDaemon(int signal) const {
    if (const std::optional<DaemonStatus> daemon = statusIfRunning()) {
        kill(daemon->pid, signal);
        eventually([&daemon] { return !isRunning(daemon->pid); });
    }
}

bool Installation::isRendering() const {
    for (const auto& file :
         fs::directory_iterator("/proc/" + std::to_string(status().pid) + "/fd")) {
        std::error_code closed;
        if (read_symlink(file, closed).native().starts_with("/memfd:relicfs")) {
            return true;
        }
    }
    return false;
}

std::string Installation::log() const {
    return exists(settings.logFile()) ? readFile(settings.logFile()) : "";
}

std::optional<std::string> whyNoMounts() {
    if (!Fd(open("/dev/fuse", O_RDWR | O_CLOEXEC))) {
        return "/dev/fuse cannot be opened: " + std::generic_category().message(errno);
    }
    return std::nullopt;
}

} // namespace relic::test
