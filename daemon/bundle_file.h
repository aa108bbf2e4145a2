#pragma once

#include "base/fd.h"
#include "formats/archives/bundle.h"

namespace relic {

/// An unpacked archive, as the mount and the commands read it.
struct BundleFile {
    /// Throws if it is malformed.
    explicit BundleFile(SharedFd bundle);

    /// That of an archive within too many others.
    static std::shared_ptr<const BundleFile> tooDeep();

    /// A sealed copy of a member's bytes. Throws EIO, with the cause, for a damaged one.
    Fd copyOf(const Member& member) const;

    SharedFd file;
    std::uint64_t size;
    BundleIndex index;
};

} // namespace relic
