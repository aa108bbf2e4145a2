#include "daemon/worker/sandbox.h"

#include "base/files.h"
#include "base/module.h"
#include "daemon/worker/syscall_filter.h"

#include <fcntl.h>
#include <linux/capability.h>
#include <linux/landlock.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include <array>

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

void lowerLimit(decltype(RLIMIT_AS) resource, rlim_t most) {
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
    // A service without capabilities may be forbidden to call capset at all.
    if (held[0].permitted != 0 || held[1].permitted != 0) {
        checked(syscall(SYS_capset, &header, none.data()), "capset");
    }
}

bool restrictFiles() {
    const long version =
        syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
    // Landlock 1 has thirteen rights; 2 adds linking across folders, and 3 truncation.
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

/// Landlock covers neither metadata nor, in its early versions, truncation and signals.
bool restrictCalls() {
    const SyscallFilter filter = buildSyscallFilter();
    return filter && seccomp_load(filter.get()) == 0;
}

} // namespace

std::vector<std::string> enterSandbox([[maybe_unused]] std::uint64_t memoryBytes) {
#if defined(__SANITIZE_ADDRESS__)
    isInSandbox = true;
#elif !defined(__SANITIZE_THREAD__)
    // The sanitizers reserve terabytes of addresses.
    lowerLimit(RLIMIT_AS, memoryBytes);
#endif
    lowerLimit(RLIMIT_CORE, 0);
    checked(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "prctl");
    dropCapabilities();
    std::vector<std::string> missing;
    if (!restrictFiles()) {
        missing.emplace_back("Landlock");
    }
    if (!restrictCalls()) {
        missing.emplace_back("seccomp");
    }
    return missing;
}

} // namespace relic
