#pragma once

#include "base/fd.h"
#include "formats/archives/bundle.h"

namespace relic {

/// An archive as a ListJob has unpacked it.
struct Bundle {
    std::shared_ptr<const BundleIndex> index;
    /// The checksum tells apart two bundles of one archive, which an upgrade can make differ. It
    /// is 0 if the job's runner gives none.
    std::uint64_t checksum = 0;
    /// The file that holds the members' bytes, or null if only the index is at hand.
    SharedFd file;

    /// Reads the index of a bundle's file, and throws if it is malformed.
    static Bundle read(SharedFd file, std::uint64_t checksum);

    /// The bundle of an archive that lies within too many others. It holds only a notice.
    static const Bundle& nestedTooDeep();

    /// The status of the archive as a whole.
    const Status& status() const { return index->members().front().status; }
};

} // namespace relic
