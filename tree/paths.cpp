#include "tree/paths.h"

#include "tree/names.h"

namespace relic {

LocationPtr locationOfPath(const std::filesystem::path& path, bool followsLinks) {
    return std::make_shared<Location>(Location{.name = path, .followsLinks = followsLinks});
}

Task<std::optional<SourceEntry>> resolvePath(Tree& tree, const std::filesystem::path& path,
                                             const Caller& caller) {
    if (std::error_code ignored; path.empty() || exists(path, ignored)) {
        co_return SourceEntry::examine(locationOfPath(path));
    }
    const std::filesystem::path parentPath = path.parent_path();
    const std::optional<SourceEntry> parent = co_await resolvePath(tree, parentPath, caller);
    const std::string name = path.filename();
    if (name.empty()) {
        co_return parent;
    }
    if (!parent || !parent->isFolder()) {
        co_return std::nullopt;
    }
    Folder folder = co_await tree.sources().openPinnedFolder(parent->location, caller);
    folder.followLinks();
    const std::optional<TreeEntry> entry = co_await resolveName(tree, folder, name, caller);
    if (!entry || entry->output) {
        co_return std::nullopt;
    }
    co_return entry->source;
}

} // namespace relic
