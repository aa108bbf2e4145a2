#pragma once

#include "tree/tree.h"

namespace relic {

/// The location of a real path that the user gave, whether or not anything is there.
LocationPtr locationOfPath(const std::filesystem::path& path, bool followsLinks = true);

/// The file, folder or member that a mount would show at a path such as OLD.ZIP.d/SALES.PIC.
/// Gives nothing if there is none, or if the path is that of a rendered sibling. Symbolic links
/// are followed, except within an archive. A member that is found keeps its archive open.
Task<std::optional<SourceEntry>> resolvePath(Tree& tree, const std::filesystem::path& path,
                                             const Caller& caller);

} // namespace relic
