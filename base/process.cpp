#include "base/process.h"

#include "base/files.h"
#include "base/owned.h"

#include <fcntl.h>
#include <sched.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>

namespace relic {
namespace {

std::vector<char*> pointersTo(const std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    pointers.reserve(strings.size() + 1);
    for (const std::string& string : strings) {
        pointers.push_back(const_cast<char*>(string.c_str()));
    }
    pointers.push_back(nullptr);
    return pointers;
}

} // namespace

Process::Process(const Command& command) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const Owned<posix_spawn_file_actions_t, posix_spawn_file_actions_destroy> ownedActions(
        &actions);
    const int firstUnused =
        std::max(3, command.files.empty() ? 0 : command.files.rbegin()->first + 1);
    // Each source is first duplicated above the child's descriptor numbers, so that one dup2 cannot
    // overwrite the source of another.
    std::vector<Fd> copies;
    for (int number = 0; number < firstUnused; ++number) {
        if (const auto found = command.files.find(number); found != command.files.end()) {
            copies.emplace_back(checked(fcntl(found->second, F_DUPFD_CLOEXEC, firstUnused), "dup"));
            posix_spawn_file_actions_adddup2(&actions, copies.back().get(), number);
        } else {
            posix_spawn_file_actions_addopen(&actions, number, "/dev/null", O_RDWR, 0);
        }
    }
    posix_spawn_file_actions_addclosefrom_np(&actions, firstUnused);

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    const Owned<posix_spawnattr_t, posix_spawnattr_destroy> ownedAttributes(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    const int error = posix_spawnp(
        &id_, command.program.c_str(), &actions, &attributes, pointersTo(command.arguments).data(),
        command.environment ? pointersTo(*command.environment).data() : environ);
    if (error != 0) {
        throwErrno("cannot run " + command.program, error);
    }
}

Process::Process(const std::function<void()>& body, int ours, int theirs)
    : id_(checked(fork(), "fork")) {
    if (id_ != 0) {
        return;
    }
    for (char** entry = environ; *entry != nullptr; ++entry) {
        explicit_bzero(*entry, std::strlen(*entry));
    }
    clearenv();
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    std::signal(SIGPROF, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
    dup2(ours, theirs);
    const int nothing = open("/dev/null", O_RDWR);
    for (int number = 0; number < theirs; ++number) {
        dup2(nothing, number);
    }
    closefrom(theirs + 1);
    body();
    _exit(1);
}

Process::~Process() {
    kill();
}

int Process::wait() {
    if (!status_) {
        int status = 0;
        TEMP_FAILURE_RETRY(waitpid(id_, &status, 0));
        status_ = status;
    }
    return *status_;
}

int Process::kill() {
    if (!status_) {
        ::kill(id_, SIGKILL);
    }
    return wait();
}

ProcessResult runAndCapture(Command command) {
    constexpr std::size_t maxOutputSize = 256 << 20;
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "pipe");
    const Fd reading(ends[0]);
    Fd writing(ends[1]);
    command.files.try_emplace(STDOUT_FILENO, writing.get());
    command.files.try_emplace(STDERR_FILENO, writing.get());
    Process process(command);
    writing = Fd();
    const Bytes output = readAll(reading.get(), maxOutputSize);
    const int status = process.wait();
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            std::string(asText(output))};
}

unsigned coreCount() {
    cpu_set_t cores;
    const int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return static_cast<unsigned>(count);
}

void raiseOpenFileLimit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

} // namespace relic
