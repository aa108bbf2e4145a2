// The names in one folder of the tree: the source's own, and their siblings. A real file wins over
// a sibling of the same name. Nothing here renders.

#pragma once

#include "tree/tree.h"

namespace relic {

/// What a name in a folder stands for, or nothing if there is no such name.
Task<std::optional<TreeEntry>> resolveName(Tree& tree, const Folder& folder,
                                           const std::string& name, const Caller& caller);

/// Like resolveName, but gives nothing where it would have to read a file.
std::optional<TreeEntry> resolveKnownName(Tree& tree, const Folder& folder,
                                          const std::string& name);

/// A name in a listing. A sibling has its source's id.
struct ListedName {
    FolderEntry entry;
    std::optional<Output> output;
};

struct Listing {
    /// Each of the folder's own names in order, followed by its siblings.
    std::vector<ListedName> names;
    /// The names of the files that have siblings, in order.
    std::vector<std::string> sources;
};

Task<Listing> listNames(Tree& tree, const Folder& folder, const Caller& caller);

} // namespace relic
