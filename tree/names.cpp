#include "tree/names.h"

#include <algorithm>
#include <atomic>

namespace relic {
namespace {

/// A listing waits for this many leases or jobs at once.
constexpr std::size_t mostWaitsAtOnce = 16;

std::string_view extensionOf(std::string_view name) {
    return name.substr(name.rfind('.') + 1);
}

/// The files whose sibling `name` would be, if they had one with its extension.
std::vector<SourceEntry> possibleSources(const Folder& folder, const std::string& name) {
    const std::string_view extension = extensionOf(name);
    const std::optional<Output> output = findOutput(extension);
    if (extension != (output ? nameOf(*output) : folderExtension)) {
        return {};
    }
    std::vector<std::string> names{name.substr(0, name.rfind('.'))};
    if (mayBeShortened(name)) {
        for (FolderEntry& entry : folder.entries()) {
            names.push_back(std::move(entry.name));
        }
    }
    std::vector<SourceEntry> sources;
    for (const std::string& source : names) {
        if (source.empty() || siblingName(source, extension) != name) {
            continue;
        }
        if (std::optional<SourceEntry> entry = folder.find(source)) {
            sources.push_back(std::move(*entry));
        }
    }
    return sources;
}

/// The file or folder of this name. A part of a workbook is neither.
std::optional<SourceEntry> findShown(const Folder& folder, const std::string& name) {
    std::optional<SourceEntry> entry = folder.find(name);
    return entry && asPart(*entry) == nullptr ? std::move(entry) : std::nullopt;
}

/// The output with this extension, if the source has one.
std::optional<TreeEntry> pickOutput(const Folder& folder, const SourceEntry& source,
                                    const Siblings& siblings, std::string_view extension) {
    for (const Output output : siblings.outputs) {
        if (nameOf(output) == extension) {
            return TreeEntry{withCompanion(source, siblings, folder), output};
        }
    }
    return std::nullopt;
}

/// Looks at an entry that may be a regular file. An error here should not hide the rest of a
/// listing, and a lookup of that name reports it.
std::optional<SourceEntry> findQuietly(const Folder& folder, const FolderEntry& entry) {
    try {
        return entry.mayHaveSiblings && (entry.type == S_IFREG || entry.type == 0)
                   ? folder.find(entry.name)
                   : std::nullopt;
    } catch (const std::system_error&) {
        return std::nullopt;
    }
}

/// The listing of a real folder still shows the originals if jobs fail, and waits for that only
/// once. The log has the cause, and a lookup of the folder gives the error.
Task<std::optional<SourceEntry>> findFolderQuietly(Tree& tree, const SourceEntry& source,
                                                   const Siblings& siblings,
                                                   std::atomic<bool>& haveJobsFailed,
                                                   const Caller& caller) {
    try {
        co_return co_await tree.folderOf(source, siblings, caller);
    } catch (const SourceError&) {
        haveJobsFailed = true;
    } catch (const std::system_error& error) {
        // A workbook that has just been changed or removed is right in the next listing.
        if (!isReplaced(error.code().value())) {
            throw;
        }
    }
    co_return std::nullopt;
}

Task<> listSiblings(Tree& tree, const Folder& folder, const FolderEntry& entry,
                    std::vector<ListedName>& names, std::atomic<bool>& haveJobsFailed,
                    const Caller& caller) {
    const std::optional<SourceEntry> source = findQuietly(folder, entry);
    if (!source) {
        co_return;
    }
    const Siblings siblings = co_await tree.siblingsOf(*source, caller);
    for (const Output output : siblings.outputs) {
        names.push_back(
            {{siblingName(entry.name, output), source->version.file(), S_IFREG}, output});
    }
    std::optional<SourceEntry> top = tree.knownFolder(*source, siblings);
    if (!top && folder.archive() != nullptr) {
        // The kernel keeps the listings within an archive, so they must be whole or fail.
        top = co_await tree.folderOf(*source, siblings, caller);
    } else if (!top && !haveJobsFailed) {
        top = co_await findFolderQuietly(tree, *source, siblings, haveJobsFailed, caller);
    }
    if (top) {
        names.push_back({{top->location->name, top->version.file(), S_IFDIR}});
    }
}

} // namespace

Task<std::optional<TreeEntry>> resolveName(Tree& tree, const Folder& folder,
                                           const std::string& name, const Caller& caller) {
    if (const std::optional<SourceEntry> real = findShown(folder, name)) {
        co_return TreeEntry{*real};
    }
    const std::vector<SourceEntry> sources = possibleSources(folder, name);
    for (const SourceEntry& source : sources) {
        const Siblings siblings = co_await tree.siblingsOf(source, caller);
        if (extensionOf(name) == folderExtension) {
            const std::optional<SourceEntry> top = co_await tree.folderOf(source, siblings, caller);
            if (top) {
                co_return TreeEntry{*top};
            }
        } else if (std::optional<TreeEntry> sibling =
                       pickOutput(folder, source, siblings, extensionOf(name))) {
            co_return sibling;
        }
    }
    co_return std::nullopt;
}

std::optional<TreeEntry> resolveKnownName(Tree& tree, const Folder& folder,
                                          const std::string& name) {
    if (const std::optional<SourceEntry> real = findShown(folder, name)) {
        return TreeEntry{*real};
    }
    for (const SourceEntry& source : possibleSources(folder, name)) {
        const std::optional<Siblings> siblings = tree.knownSiblings(source);
        if (!siblings) {
            break;
        }
        if (extensionOf(name) == folderExtension) {
            const std::optional<SourceEntry> top = tree.knownFolder(source, *siblings);
            return top ? std::optional(TreeEntry{*top}) : std::nullopt;
        }
        if (std::optional<TreeEntry> sibling =
                pickOutput(folder, source, *siblings, extensionOf(name))) {
            return sibling;
        }
    }
    return std::nullopt;
}

Task<Listing> listNames(Tree& tree, const Folder& folder, const Caller& caller) {
    co_await tree.sources().identifyMembers(folder, caller);
    const std::vector<FolderEntry> real = folder.entries();
    std::vector<std::vector<ListedName>> siblings(real.size());
    std::atomic<bool> haveJobsFailed = false;
    const std::function<Task<>(std::size_t)> listOne = [&](std::size_t index) {
        return listSiblings(tree, folder, real[index], siblings[index], haveJobsFailed, caller);
    };
    co_await forEachConcurrently(real.size(), mostWaitsAtOnce, listOne);

    Listing listing;
    for (std::size_t index = 0; index < real.size(); ++index) {
        if (!real[index].isPart) {
            listing.names.push_back({real[index]});
        }
        std::vector<ListedName> own = std::move(siblings[index]);
        if (!own.empty()) {
            listing.sources.push_back(real[index].name);
        }
        for (ListedName& sibling : own) {
            if (real[index].isPart ||
                !std::ranges::binary_search(real, sibling.entry.name, {}, &FolderEntry::name)) {
                listing.names.push_back(std::move(sibling));
            }
        }
    }
    co_return listing;
}

} // namespace relic
