// The operations of the view that list folders.

#include "fsview/view.h"
#include "tree/attributes.h"
#include "tree/names.h"

namespace relic {

namespace {

/// A program that lists this many archives and touches none of their files is taken for a search by
/// name. Making an inode for each file would slow it, and fill the kernel's memory.
constexpr unsigned archivesThatMakeASearch = 16;

/// Looks a name up as the kernel would, if that is quick, and otherwise gives nothing.
using QuickLookup = std::function<std::optional<fuse_entry_param>(const FolderEntry& entry)>;

/// Answers readdir, or readdirplus if there is a `lookUp`, with the names from `offset` on that fit
/// in `size` bytes. Returns false if the caller has gone, so that the kernel holds none of them.
bool replyNames(FuseRequest& request, const SourceRoot& root, std::span<const ListedName> names,
                off_t offset, std::size_t size, const QuickLookup& lookUp = {}) {
    std::string buffer;
    for (auto index = static_cast<std::size_t>(offset); index < names.size(); ++index) {
        const FolderEntry& entry = names[index].entry;
        // Without room this only measures. libfuse makes no use of the request.
        const auto add = [&](std::size_t room, const fuse_entry_param& facts) {
            const auto next = static_cast<off_t>(index + 1);
            char* end = buffer.data() + buffer.size() - room;
            const char* name = entry.name.c_str();
            return lookUp ? fuse_add_direntry_plus(nullptr, end, room, name, &facts, next)
                          : fuse_add_direntry(nullptr, end, room, name, &facts.attr, next);
        };
        const ino_t inode = shownInode(root, entry.id, names[index].output);
        const fuse_entry_param nameOnly{.attr = {.st_ino = inode, .st_mode = entry.type}};
        const std::size_t needed = add(0, nameOnly);
        if (needed > size - buffer.size()) {
            break;
        }
        buffer.resize(buffer.size() + needed);
        add(needed, lookUp ? lookUp(entry).value_or(nameOnly) : nameOnly);
    }
    return fuse_reply_buf(request.take(), buffer.data(), buffer.size()) == 0;
}

} // namespace

void View::opendir(FuseRequest& request, NodeId id, fuse_file_info* /*info*/) {
    folders_.replyOpen(request, FolderHandle(), isFixed(id, nodes_.get(id)));
}

Task<> View::readdir(FuseRequest& request, NodeId id, std::size_t size, off_t offset,
                     fuse_file_info* info) {
    FolderHandle& handle = folders_.get(info);
    co_await fillHandle(handle, id, offset, request.caller());
    replyNames(request, root_, handle.names, offset, size);
}

Task<> View::readdirplus(FuseRequest& request, NodeId id, std::size_t size, off_t offset,
                         fuse_file_info* info) {
    FolderHandle& handle = folders_.get(info);
    co_await fillHandle(handle, id, offset, request.caller());
    std::optional<Folder> real;
    if (!handle.inArchive) {
        real = co_await openFolder(id, request.caller());
    }
    const Folder& folder = real ? *real : *handle.inArchive;
    std::vector<NodeId> referenced;
    const auto lookUp = [&](const FolderEntry& listed) -> std::optional<fuse_entry_param> {
        const bool isWanted =
            handle.needsAttributes && (!handle.isSearched || listed.type == S_IFDIR);
        const std::optional<Node> node = isWanted ? knownNode(folder, listed.name) : std::nullopt;
        if (!node) {
            return std::nullopt;
        }
        const fuse_entry_param entry = addReference(id, *node, timeoutOfNames(id, folder));
        referenced.push_back(entry.ino);
        return entry;
    };
    if (!replyNames(request, root_, handle.names, offset, size, lookUp)) {
        for (const NodeId node : referenced) {
            nodes_.forget(node, 1);
        }
    }
}

void View::releasedir(FuseRequest& request, NodeId /*id*/, fuse_file_info* info) {
    folders_.replyRelease(request, info);
}

Task<> View::fillHandle(FolderHandle& handle, NodeId id, off_t offset, const Caller& caller) {
    if (offset != 0 && !handle.names.empty()) {
        co_return;
    }
    const SourceEntry source = nodes_.get(id).entry.source;
    if (const MemberRef* ref = source.member(); ref != nullptr && ref->member.id == 0) {
        ++archivesOnlyListed_;
        prefetcher_.noteLookup(*ref->archive.location, std::nullopt,
                               tree_.sources().knownListing(ref->archive) == nullptr);
    }
    Folder folder = co_await openFolder(id, caller);
    Listing listing = co_await listNames(tree_, folder, caller);
    handle.names = std::move(listing.names);
    handle.needsAttributes =
        nodes_.needsAttributes(id, std::chrono::duration<double>(timeoutSeconds));
    prefetcher_.noteListing(folder.location(), std::move(listing.sources));
    handle.isSearched =
        folder.archive() != nullptr && archivesOnlyListed_ > archivesThatMakeASearch;
    handle.inArchive.reset();
    if (folder.archive() != nullptr) {
        handle.inArchive = std::move(folder);
    }
}

std::optional<Node> View::knownNode(const Folder& folder, const std::string& name) {
    try {
        const std::optional<TreeEntry> entry =
            name == "." || name == ".." ? std::nullopt : resolveKnownName(tree_, folder, name);
        if (!entry || !isSettled(entry->source)) {
            return std::nullopt;
        }
        const std::optional<OutputFacts> facts =
            entry->output ? tree_.knownFacts(entry->source, *entry->output) : OutputFacts();
        return facts ? std::optional(Node{*entry, *facts}) : std::nullopt;
    } catch (const std::system_error&) {
        // A lookup of that name reports the error.
        return std::nullopt;
    }
}

} // namespace relic
