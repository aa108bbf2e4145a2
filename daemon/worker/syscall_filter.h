// The seccomp allow-list of a sandboxed process.

#pragma once

#include "base/owned.h"

#include <seccomp.h>

namespace relic {

using SyscallFilter = Owned<void, seccomp_release>;

/// Builds this process's filter, without loading it. `architecture` is one of libseccomp's tokens.
/// A call that is not on the list, has other arguments, or is made through another ABI fails with
/// ENOSYS. Returns null if libseccomp cannot build the filter.
SyscallFilter buildSyscallFilter(std::uint32_t architecture = seccomp_arch_native());

} // namespace relic
