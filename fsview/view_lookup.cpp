// The operation of the view that looks a name up.

#include "fsview/view.h"
#include "tree/attributes.h"
#include "tree/names.h"

namespace relic {

Task<> View::lookup(FuseRequest& request, NodeId parent, std::string name) {
    // An original that changes faster than it can be copied is answered for without a copy.
    constexpr int mostCopies = 3;
    const Folder folder = co_await openFolder(parent, request.caller());
    bool isAnswered = false;
    for (int copies = 0; !isAnswered; ++copies) {
        const std::optional<TreeEntry> entry =
            co_await resolveName(tree_, folder, name, request.caller());
        isAnswered = true;
        if (entry && folder.archive() != nullptr && !entry->source.isFolder()) {
            archivesOnlyListed_ = 0;
        }
        if (!entry) {
            const fuse_entry_param absent{.entry_timeout = timeoutOfNames(parent, folder)};
            fuse_reply_entry(request.take(), &absent);
        } else if (entry->output) {
            co_await replySibling(request, parent, folder, *entry);
        } else if (copies < mostCopies && S_ISREG(entry->source.status.st_mode) &&
                   entry->source.member() == nullptr && isChanging(request, entry->source)) {
            isAnswered = co_await replyChangingOriginal(request, parent, *entry);
        } else {
            replyEntry(request, parent, {*entry}, timeoutOfNames(parent, folder));
        }
    }
}

bool View::isChanging(const FuseRequest& request, const SourceEntry& source) {
    return !isSettled(source) || retries_.isExpected(request.pid(), source);
}

Task<bool> View::replyChangingOriginal(FuseRequest& request, NodeId parent,
                                       const TreeEntry& entry) {
    // A stat need not wait for a lease, but the lookup before a second open must.
    Caller caller = request.caller();
    caller.waitsForLeases = retries_.isExpected(request.pid(), entry.source);
    std::optional<OpenFile> content;
    try {
        content = co_await opener_.openOriginal(entry.source, caller);
        if (!content) {
            co_return false;
        }
    } catch (const std::system_error&) {
        // A file that cannot be read can still be looked up.
    }
    if (content && content->isGuarded()) {
        content.reset();
    }
    replyEntry(request, parent, {entry}, timeoutSeconds, std::move(content));
    co_return true;
}

Task<> View::replySibling(FuseRequest& request, NodeId parent, const Folder& folder,
                          const TreeEntry& entry) {
    const Output output = *entry.output;
    const bool changing = isChanging(request, entry.source);
    const std::optional<OutputFacts> known = tree_.knownFacts(entry.source, output);
    // The kernel keeps the listing of a folder in an archive, so it may have been listed again.
    if (!known && folder.archive() != nullptr && nodes_.wasListed(parent) &&
        !prefetcher_.isWatching(folder.location())) {
        Listing listing = co_await listNames(tree_, folder, request.caller());
        prefetcher_.noteListing(folder.location(), std::move(listing.sources));
    }
    prefetcher_.noteLookup(*entry.source.location, output, !known);
    if (known && !changing) {
        replyEntry(request, parent, {entry, *known});
        co_return;
    }
    const Operation operation = changing ? Operation::Render : Operation::Measure;
    const OpenSource source = co_await tree_.sources().open(entry.source, request.caller());
    const std::optional<Rendered> rendered =
        co_await tree_.render(source, output, operation, request.caller());
    if (!rendered) {
        throwErrno("the file has changed, and has no such sibling", ENOENT);
    }
    std::optional<OpenFile> content;
    if (rendered->file && (changing || !rendered->isUnchanged)) {
        content = OpenFile(rendered->file);
    }
    replyEntry(request, parent, {entry, rendered->facts},
               rendered->isUnchanged ? timeoutSeconds : 0, std::move(content));
}

void View::replyEntry(FuseRequest& request, NodeId parent, const Node& node, double timeout,
                      std::optional<OpenFile> content) {
    const fuse_entry_param entry = addReference(parent, node, timeout);
    if (content) {
        retries_.keep(entry.ino, std::move(*content));
    }
    if (fuse_reply_entry(request.take(), &entry) != 0) {
        nodes_.forget(entry.ino, 1);
    }
}

fuse_entry_param View::addReference(NodeId parent, const Node& node, double timeout) {
    const NodeId id = nodes_.add(parent, node);
    return {.ino = id,
            .attr = attributesOf(root_, node.entry, node.facts),
            .attr_timeout = timeoutOf(id, node),
            .entry_timeout = std::min(timeout, timeoutOf(id, node))};
}

} // namespace relic
