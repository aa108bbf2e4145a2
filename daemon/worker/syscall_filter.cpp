#include "daemon/worker/syscall_filter.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <initializer_list>

namespace relic {
namespace {

// ENOSYS is the error on which glibc gives up a new call and tries an older one.
constexpr std::uint32_t refuse = SCMP_ACT_ERRNO(ENOSYS);

// These calls are allowed with any arguments. Each is listed in every form that some version of
// glibc uses, and libseccomp leaves out the forms that an architecture lacks.
constexpr std::array allowedCalls{
    // A process may use the descriptors that it holds, and make files in memory.
    "read", "readv", "pread64", "write", "writev", "pwrite64", "lseek", "sendfile", "ftruncate",
    "close", "dup", "dup2", "dup3", "memfd_create", "sendmsg", "recvmsg", "poll", "ppoll",
    // The loader, iconv and the font code look for their files.
    "stat", "lstat", "fstat", "newfstatat", "statx", "access", "faccessat", "faccessat2",
    "readlink", "readlinkat", "getcwd",
    // The allocator and the loader map memory. glibc's qsort picks its algorithm by sysinfo.
    "brk", "mmap", "munmap", "mremap", "mprotect", "madvise", "sysinfo",
    // The kernel resumes a wait with restart_syscall after the process was stopped.
    "rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigaltstack", "restart_syscall", "exit",
    "exit_group",
    // Clocks need a system call where the vDSO cannot read them.
    "clock_gettime", "clock_getres", "gettimeofday", "time", "setitimer", "getrusage",
    // One-time initialisation takes locks, even in a single thread.
    "futex", "sched_yield", "nanosleep", "clock_nanosleep",
    // Libraries ask about their own process, and seed their hash tables.
    "getpid", "getppid", "gettid", "getuid", "geteuid", "getgid", "getegid", "getrlimit", "uname",
    "sched_getaffinity", "getrandom",
    // UBSan tests whether memory is readable by writing it to a pipe.
    "pipe", "pipe2"};

// The other commands take locks and leases, or direct signals at another process.
constexpr std::array<scmp_datum_t, 7> allowedFcntlCommands{
    F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_ADD_SEALS, F_GET_SEALS};

/// Makes `architecture` the only one in a new filter.
bool selectArchitecture(const SyscallFilter& filter, std::uint32_t architecture) {
    return architecture == seccomp_arch_native() ||
           (seccomp_arch_add(filter.get(), architecture) == 0 &&
            seccomp_arch_remove(filter.get(), SCMP_ARCH_NATIVE) == 0);
}

} // namespace

SyscallFilter buildSyscallFilter(std::uint32_t architecture) {
    SyscallFilter filter(seccomp_init(refuse));
    bool isComplete = filter && selectArchitecture(filter, architecture) &&
                      seccomp_attr_set(filter.get(), SCMP_FLTATR_ACT_BADARCH, refuse) == 0;
    const auto allow = [&](const char* name, std::initializer_list<scmp_arg_cmp> conditions = {}) {
        // A call that is newer than this libseccomp stays refused.
        const int call = seccomp_syscall_resolve_name(name);
        if (isComplete && call != __NR_SCMP_ERROR) {
            isComplete = seccomp_rule_add_array(filter.get(), SCMP_ACT_ALLOW, call,
                                                static_cast<unsigned>(conditions.size()),
                                                conditions.begin()) == 0;
        }
    };
    for (const char* name : allowedCalls) {
        allow(name);
    }
    for (const scmp_datum_t command : allowedFcntlCommands) {
        allow("fcntl", {{1, SCMP_CMP_EQ, command}});
    }
    // Files are opened only for reading, even where the kernel has no Landlock.
    constexpr scmp_datum_t writingFlags = O_ACCMODE | O_CREAT | O_TRUNC;
    allow("open", {{1, SCMP_CMP_MASKED_EQ, writingFlags, O_RDONLY}});
    allow("openat", {{2, SCMP_CMP_MASKED_EQ, writingFlags, O_RDONLY}});
    // abort() signals its own process.
    allow("tgkill", {{0, SCMP_CMP_EQ, static_cast<scmp_datum_t>(getpid())}});
    // getrlimit() names its own process, and passes no new limit.
    allow("prlimit64", {{0, SCMP_CMP_EQ, 0}, {2, SCMP_CMP_EQ, 0}});
    return isComplete ? std::move(filter) : nullptr;
}

} // namespace relic
