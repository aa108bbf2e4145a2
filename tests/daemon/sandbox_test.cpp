#include "base/files.h"
#include "daemon/worker/sandbox.h"
#include "daemon/worker/syscall_filter.h"
#include "tests/support/files.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <sys/xattr.h>

#include <array>
#include <csignal>
#include <cstring>
#include <set>

namespace relic::test {
namespace {

using testing::IsEmpty;
using testing::IsSupersetOf;

// These calls came with Linux 6.13, and have the same numbers on x86-64 and arm64.
constexpr long setxattrat = 463;
constexpr long getxattrat = 464;
constexpr long listxattrat = 465;
constexpr long removexattrat = 466;

struct XattrArguments {
    const void* value;
    std::uint32_t size;
    std::uint32_t flags;
};

constexpr int callCount = 1024;

/// Runs `body` in a child, and returns the `Result` that it filled in.
template <typename Result>
Result runInChild(const std::function<void(Result&)>& body) {
    void* shared =
        mmap(nullptr, sizeof(Result), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const pid_t child = checked(fork(), "fork");
    if (child == 0) {
        body(*static_cast<Result*>(shared));
        _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, 0);
    const Result result = *static_cast<Result*>(shared);
    munmap(shared, sizeof(Result));
    return result;
}

/// Returns the errno of a call made inside the sandbox, or 0 if it succeeds.
int errorInSandbox(const std::function<long()>& call) {
    return runInChild<int>([&call](int& error) {
        enterSandbox(WorkerLimits().memoryBytes);
        error = call() < 0 ? errno : 0;
    });
}

std::string nameOfCall(std::uint32_t architecture, int number) {
    const Owned<char, std::free> name(seccomp_syscall_resolve_num_arch(architecture, number));
    return name ? name.get() : "number " + std::to_string(number);
}

/// A filter as the kernel would get it, run here so that any architecture can be tried.
class CompiledFilter {
public:
    explicit CompiledFilter(std::uint32_t architecture) : architecture_(architecture) {
        const Fd file = memoryFile();
        EXPECT_EQ(seccomp_export_bpf(buildSyscallFilter(architecture).get(), file.get()), 0);
        const Bytes bytes = readAll(file.get(), 1 << 20);
        program_.resize(bytes.size() / sizeof(sock_filter));
        std::memcpy(program_.data(), bytes.data(), bytes.size());
    }

    std::uint32_t run(const seccomp_data& call) const {
        std::uint32_t value = 0;
        for (std::size_t next = 0;;) {
            const sock_filter& step = program_.at(next++);
            switch (step.code) {
            case BPF_LD | BPF_W | BPF_ABS:
                std::memcpy(&value, reinterpret_cast<const char*>(&call) + step.k, sizeof value);
                break;
            case BPF_ALU | BPF_AND:
                value &= step.k;
                break;
            case BPF_JMP | BPF_JA:
                next += step.k;
                break;
            case BPF_JMP | BPF_JEQ:
                next += value == step.k ? step.jt : step.jf;
                break;
            case BPF_JMP | BPF_JGT:
                next += value > step.k ? step.jt : step.jf;
                break;
            case BPF_JMP | BPF_JGE:
                next += value >= step.k ? step.jt : step.jf;
                break;
            case BPF_RET:
                return step.k;
            default:
                throw std::runtime_error("unknown BPF instruction " + std::to_string(step.code));
            }
        }
    }

    bool allows(const char* name, std::array<std::uint64_t, 3> arguments = {}) const {
        return run({.nr = seccomp_syscall_resolve_name_arch(architecture_, name),
                    .arch = architecture_,
                    .args = {arguments[0], arguments[1], arguments[2]}}) == SECCOMP_RET_ALLOW;
    }

    /// Names the calls that are allowed when all their arguments are zero.
    std::set<std::string> allowedCalls() const {
        std::set<std::string> names;
        for (int number = 0; number < callCount; ++number) {
            if (run({.nr = number, .arch = architecture_}) == SECCOMP_RET_ALLOW) {
                names.insert(nameOfCall(architecture_, number));
            }
        }
        return names;
    }

private:
    std::uint32_t architecture_;
    std::vector<sock_filter> program_;
};

TEST(Sandbox, AFilesModeCannotBeChangedThroughItsAcl) {
    const TempDir folder;
    const fs::path file = folder / "private";
    writeFile(file, "secret");
    const fs::perms mode = fs::perms::owner_read | fs::perms::owner_write;
    permissions(file, mode);
    // This is version 2 of the format, then read and write for the owner, the group and others.
    const std::array<std::uint16_t, 14> acl{2, 0, 0x01, 6, 0, 0, 0x04, 6, 0, 0, 0x20, 6, 0, 0};
    const XattrArguments arguments{acl.data(), sizeof acl};
    EXPECT_EQ(errorInSandbox([&] {
                  return syscall(setxattrat, AT_FDCWD, file.c_str(), 0, "system.posix_acl_access",
                                 &arguments, sizeof arguments);
              }),
              ENOSYS);
    EXPECT_EQ(status(file).permissions(), mode);
}

TEST(Sandbox, ExtendedAttributesCannotBeReadOrRemoved) {
    const TempDir folder;
    const fs::path file = folder / "private";
    writeFile(file, "");
    const char* path = file.c_str();
    const char* name = "user.secret";
    // Where the file system has no attributes, a call that got through would fail otherwise.
    setxattr(path, name, "hidden", 6, 0);
    const Fd held(open(path, O_RDONLY | O_CLOEXEC));
    std::array<char, 64> buffer{};
    const XattrArguments into{buffer.data(), buffer.size()};
    const std::vector<std::function<long()>> calls{
        [&] { return getxattr(path, name, buffer.data(), buffer.size()); },
        [&] { return lgetxattr(path, name, buffer.data(), buffer.size()); },
        [&] { return fgetxattr(held.get(), name, buffer.data(), buffer.size()); },
        [&] { return listxattr(path, buffer.data(), buffer.size()); },
        [&] { return llistxattr(path, buffer.data(), buffer.size()); },
        [&] { return flistxattr(held.get(), buffer.data(), buffer.size()); },
        [&] { return syscall(getxattrat, AT_FDCWD, path, 0, name, &into, sizeof into); },
        [&] { return syscall(listxattrat, AT_FDCWD, path, 0, buffer.data(), buffer.size()); },
        [&] { return syscall(removexattrat, AT_FDCWD, path, 0, name); }};
    for (std::size_t index = 0; index < calls.size(); ++index) {
        EXPECT_EQ(errorInSandbox(calls[index]), ENOSYS) << "call " << index;
    }
}

// No call of this sweep is carried out. An earlier filter stops each with EDOM, by the mark in its
// last argument, and where two filters give an errno the kernel returns that of the later one.
TEST(Sandbox, TheKernelRefusesEveryNumberOutsideTheList) {
    using Errors = std::array<int, callCount>;
    const auto errors = runInChild<Errors>([](Errors& result) {
        constexpr std::uint32_t mark = 0x5EEC0DE;
        std::array<sock_filter, 4> steps{
            {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[5])),
             BPF_JUMP(BPF_JMP | BPF_JEQ, mark, 0, 1), BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | EDOM),
             BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW)}};
        const sock_fprog guard{steps.size(), steps.data()};
        if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
            prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &guard) != 0) {
            _exit(1);
        }
        enterSandbox(WorkerLimits().memoryBytes);
        for (std::size_t number = 0; number < result.size(); ++number) {
            // The kernel keeps uretprobe and uprobe, which only its own trampolines may call, from
            // all filters.
            if (number != 335 && number != 336) {
                syscall(static_cast<long>(number), 0L, 0L, 0L, 0L, 0L, long{mark});
                result[number] = errno;
            }
        }
        // This takes the mark out of its register, where it would stop the exit too.
        syscall(SYS_getpid, 0L, 0L, 0L, 0L, 0L, 0L);
    });
    std::set<std::string> allowed;
    std::set<int> otherErrors;
    for (int number = 0; const int error : errors) {
        if (error == EDOM) {
            allowed.insert(nameOfCall(seccomp_arch_native(), number));
        } else if (error != ENOSYS && error != 0) {
            otherErrors.insert(error);
        }
        ++number;
    }
    EXPECT_EQ(allowed, CompiledFilter(seccomp_arch_native()).allowedCalls());
    EXPECT_LT(allowed.size(), 80);
    EXPECT_THAT(otherErrors, IsEmpty());
}

TEST(Sandbox, AbortStillEndsTheProcessWithItsSignal) {
    EXPECT_EXIT(
        {
            enterSandbox(WorkerLimits().memoryBytes);
            std::abort();
        },
        testing::KilledBySignal(SIGABRT), "");
}

class FilterFor : public testing::TestWithParam<std::uint32_t> {
protected:
    CompiledFilter filter{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Sandbox, FilterFor, testing::Values(SCMP_ARCH_X86_64, SCMP_ARCH_AARCH64),
                         [](const auto& test) { return test.index == 0 ? "Amd64" : "Arm64"; });

TEST_P(FilterFor, AllowsWhatAWorkerNeeds) {
    // Both architectures have these forms, and on arm64 glibc has no others.
    EXPECT_THAT(filter.allowedCalls(), IsSupersetOf({"openat",        "newfstatat",
                                                     "fstat",         "faccessat",
                                                     "readlinkat",    "ppoll",
                                                     "read",          "pread64",
                                                     "write",         "writev",
                                                     "lseek",         "close",
                                                     "fcntl",         "memfd_create",
                                                     "recvmsg",       "sendmsg",
                                                     "brk",           "mmap",
                                                     "mremap",        "mprotect",
                                                     "madvise",       "munmap",
                                                     "futex",         "setitimer",
                                                     "getrusage",     "prlimit64",
                                                     "sysinfo",       "getrandom",
                                                     "clock_gettime", "getpid",
                                                     "gettid",        "rt_sigprocmask",
                                                     "rt_sigreturn",  "restart_syscall",
                                                     "exit_group"}));
}

TEST_P(FilterFor, RefusesWhatReachesOutside) {
    for (const char* name : {"socket", "connect", "execve", "clone", "clone3", "kill", "ptrace",
                             "ioctl", "unlinkat", "renameat2", "fchmodat", "getxattr", "setxattr",
                             "openat2", "getdents64", "io_uring_setup", "mount", "prctl"}) {
        EXPECT_FALSE(filter.allows(name)) << name;
    }
}

TEST_P(FilterFor, ChecksArguments) {
    EXPECT_TRUE(filter.allows("openat", {0, 0, O_RDONLY | O_CLOEXEC}));
    for (const unsigned flags : std::array<unsigned, 4>{O_WRONLY, O_RDWR, O_CREAT, O_TRUNC}) {
        EXPECT_FALSE(filter.allows("openat", {0, 0, flags})) << flags;
        EXPECT_FALSE(filter.allows("open", {0, flags})) << flags;
    }
    EXPECT_TRUE(filter.allows("fcntl", {0, F_ADD_SEALS}));
    for (const unsigned command :
         std::array<unsigned, 4>{F_SETOWN, F_SETOWN_EX, F_SETLEASE, F_SETLK}) {
        EXPECT_FALSE(filter.allows("fcntl", {0, command})) << command;
        // The kernel ignores the upper half of the command.
        EXPECT_FALSE(filter.allows("fcntl", {0, command | std::uint64_t{1} << 32})) << command;
    }
    const auto self = static_cast<std::uint64_t>(getpid());
    EXPECT_TRUE(filter.allows("tgkill", {self, self, SIGABRT}));
    EXPECT_FALSE(filter.allows("tgkill", {self + 1, self + 1, SIGABRT}));
    EXPECT_FALSE(filter.allows("prlimit64", {0, 0, 0x1000}));
    EXPECT_FALSE(filter.allows("prlimit64", {self + 1, 0, 0}));
}

TEST_P(FilterFor, RefusesEveryCallOfAnotherAbi) {
    constexpr int x32Bit = 0x40000000;
    for (int number = 0; number < callCount; ++number) {
        for (const seccomp_data& call :
             {seccomp_data{number, SCMP_ARCH_X86}, seccomp_data{number, SCMP_ARCH_ARM},
              seccomp_data{number | x32Bit, SCMP_ARCH_X86_64}}) {
            ASSERT_EQ(filter.run(call), SECCOMP_RET_ERRNO | ENOSYS) << call.nr << " " << call.arch;
        }
    }
}

} // namespace
} // namespace relic::test
