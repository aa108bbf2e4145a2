#include "daemon/worker/sandbox.h"

#include "base/files.h"
#include "base/module.h"
#include "base/owned.h"

#include <fcntl.h>
#include <linux/capability.h>
#include <linux/landlock.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include <array>
#include <optional>

#ifdef __SANITIZE_ADDRESS__
static bool isInSandbox = false;

// Looking for leaks at exit takes ptrace, which the sandbox denies.
extern "C" int __lsan_is_turned_off() {
    return isInSandbox ? 1 : 0;
}
#endif

namespace relic {
namespace {

// Fonts, libraries and Poppler's tables are loaded when first needed.
constexpr std::array readablePaths{"/usr/share/fonts", "/usr/share/poppler", "/usr/lib",
                                   "/usr/lib64", "/etc/ld.so.cache"};

// Landlock covers neither metadata nor, in its early versions, truncation and signals.
constexpr std::array deniedCalls{
    // The network, and other processes
    "socket", "socketpair", "socketcall", "connect", "bind", "listen", "accept", "accept4",
    "execve", "execveat", "fork", "vfork", "clone", "clone3", "ptrace", "process_vm_readv",
    "process_vm_writev", "process_madvise", "kill", "tkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo",
    "pidfd_open", "pidfd_getfd", "pidfd_send_signal", "setpriority", "sched_setaffinity",
    "sched_setscheduler", "sched_setattr", "setrlimit", "shmget", "shmat", "shmctl", "msgget",
    "msgsnd", "msgrcv", "msgctl", "semget", "semctl", "mq_open", "mq_unlink", "ioctl",
    // Changes to files
    "creat", "truncate", "unlink", "unlinkat", "rmdir", "rename", "renameat", "renameat2", "mkdir",
    "mkdirat", "mknod", "mknodat", "link", "linkat", "symlink", "symlinkat", "chmod", "fchmod",
    "fchmodat", "fchmodat2", "chown", "fchown", "lchown", "fchownat", "utime", "utimes",
    "utimensat", "futimesat", "setxattr", "lsetxattr", "fsetxattr", "removexattr", "lremovexattr",
    "fremovexattr", "open_by_handle_at", "openat2", "inotify_add_watch", "fanotify_init",
    // Wide doors into the kernel
    "io_uring_setup", "bpf", "perf_event_open", "userfaultfd", "keyctl", "add_key", "request_key",
    "unshare", "setns", "mount", "umount2", "fsopen", "open_tree", "chroot", "pivot_root",
    "personality"};

void limit(decltype(RLIMIT_AS) resource, rlim_t most) {
    rlimit value{};
    checked(getrlimit(resource, &value), "getrlimit");
    value.rlim_max = std::min(value.rlim_cur, most);
    value.rlim_cur = value.rlim_max;
    checked(setrlimit(resource, &value), "setrlimit");
}

void dropCapabilities() {
    __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
    std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> none{};
    auto held = none;
    checked(syscall(SYS_capget, &header, held.data()), "capget");
    // A service that has none may not be allowed even to drop them.
    if (held[0].permitted != 0 || held[1].permitted != 0) {
        checked(syscall(SYS_capset, &header, none.data()), "capset");
    }
}

bool restrictFiles() {
    const long version =
        syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
    // Version 1 has thirteen rights; 2 adds linking across folders, and 3 truncation.
    const long rights = 12 + std::min(version, 3L);
    const landlock_ruleset_attr handled{.handled_access_fs = (std::uint64_t{1} << rights) - 1};
    const Fd rules(
        static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
    if (!rules) {
        return false;
    }
    std::vector<const char*> paths(readablePaths.begin(), readablePaths.end());
    paths.push_back(moduleFolder().c_str());
    for (const char* path : paths) {
        if (const Fd place{open(path, O_PATH | O_CLOEXEC)}) {
            const landlock_path_beneath_attr rule{LANDLOCK_ACCESS_FS_READ_FILE, place.get()};
            checked(
                syscall(SYS_landlock_add_rule, rules.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0),
                "landlock_add_rule");
        }
    }
    return syscall(SYS_landlock_restrict_self, rules.get(), 0) == 0;
}

bool restrictCalls() {
    const Owned<void, seccomp_release> filter(seccomp_init(SCMP_ACT_ALLOW));
    bool complete = filter != nullptr;
    const auto deny = [&](const char* name, std::optional<scmp_arg_cmp> when = {}) {
        // A call that this libseccomp does not know by name is left to Landlock.
        const int call = seccomp_syscall_resolve_name(name);
        if (complete && call != __NR_SCMP_ERROR) {
            complete = seccomp_rule_add_array(filter.get(), SCMP_ACT_ERRNO(EPERM), call,
                                              when ? 1 : 0, when ? &*when : nullptr) == 0;
        }
    };
    for (const char* name : deniedCalls) {
        deny(name);
    }
    // abort() signals this process, and reading a limit passes no new one.
    deny("tgkill", scmp_arg_cmp{0, SCMP_CMP_NE, static_cast<scmp_datum_t>(getpid())});
    deny("prlimit64", scmp_arg_cmp{2, SCMP_CMP_NE, 0});
    for (const scmp_datum_t flag :
         std::array<scmp_datum_t, 4>{O_WRONLY, O_RDWR, O_CREAT, O_TRUNC}) {
        deny("open", scmp_arg_cmp{1, SCMP_CMP_MASKED_EQ, flag, flag});
        deny("openat", scmp_arg_cmp{2, SCMP_CMP_MASKED_EQ, flag, flag});
    }
    // Owning a descriptor's signals is another way to send one.
    for (const scmp_datum_t command : std::array<scmp_datum_t, 2>{F_SETOWN, F_SETOWN_EX}) {
        deny("fcntl", scmp_arg_cmp{1, SCMP_CMP_MASKED_EQ, 0xFFFFFFFF, command});
    }
    return complete && seccomp_load(filter.get()) == 0;
}

} // namespace

std::vector<std::string> enterSandbox([[maybe_unused]] std::uint64_t memoryBytes) {
#if defined(__SANITIZE_ADDRESS__)
    isInSandbox = true;
#elif !defined(__SANITIZE_THREAD__)
    // The sanitizers reserve terabytes of addresses.
    limit(RLIMIT_AS, memoryBytes);
#endif
    limit(RLIMIT_CORE, 0);
    checked(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "prctl");
    dropCapabilities();
    std::vector<std::string> gaps;
    if (!restrictFiles()) {
        gaps.emplace_back("Landlock");
    }
    if (!restrictCalls()) {
        gaps.emplace_back("seccomp");
    }
    return gaps;
}

} // namespace relic
