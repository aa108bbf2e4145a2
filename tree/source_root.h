#pragma once

#include "tree/location.h"

#include <optional>

namespace relic {

/// The folder or archive that a mount shows. Where the mount point lies within it, the folder that
/// the mount covers shows there, so that the mount never calls into itself.
class SourceRoot {
public:
    /// Opens the source, or throws. Call it before mounting. `mountPoint` may be empty.
    SourceRoot(const std::filesystem::path& source, const std::filesystem::path& mountPoint);

    /// Learns which device the mount is. Call it after mounting.
    void noteMounted(const std::filesystem::path& mountPoint);

    /// The source as it was when it was opened.
    const SourceEntry& entry() const { return entry_; }

    /// If the mount itself is at `name` in `folder`, gives the folder that it covers, else null.
    SharedFd coveredAt(const Fd& folder, const std::string& name) const;

private:
    SourceEntry entry_;
    SharedFd covered_;
    std::optional<dev_t> mountDevice_;
};

} // namespace relic
