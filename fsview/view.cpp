#include "fsview/view.h"

#include "base/files.h"
#include "base/process.h"
#include "base/unicode.h"
#include "tree/attributes.h"

#include <sys/statvfs.h>

namespace relic {
namespace {

/// Requests carry on in this many threads after a wait, and may read the source's disk there.
constexpr unsigned schedulerThreads = 4;

/// A file that the daemon has evicted gives its room on the disk back within this time.
constexpr std::chrono::milliseconds sweepInterval{500};

/// Answers getxattr or listxattr. A size of zero asks only for the length.
void replyXattr(FuseRequest& request, std::string_view value, std::size_t size) {
    if (size == 0) {
        fuse_reply_xattr(request.take(), value.size());
    } else if (size < value.size()) {
        request.fail(ERANGE);
    } else {
        fuse_reply_buf(request.take(), value.data(), value.size());
    }
}

} // namespace

View::View(const SourceRoot& root, const MountArguments& arguments, const Settings& settings,
           const Log& log)
    : root_(root), log_(log), client_(settings), scheduler_(schedulerThreads),
      tree_({client_, arguments.options, arguments.outputs, &root, &scheduler_, &log}),
      opener_(tree_), prefetcher_(tree_, coreCount()),
      sweeper_(sweepInterval, [this] { dropUnusedFiles(); }) {
    nodes_.setRoot({{root.entry()}});
}

// A waiting task uses the other members when it is resumed, so all waits end first.
View::~View() {
    prefetcher_.stop();
    scheduler_.stop();
    client_.stop();
}

void View::getattr(FuseRequest& request, NodeId id, fuse_file_info* /*info*/) {
    Node node = nodeOf(id);
    SourceEntry& source = node.entry.source;
    if (source.isFolder() && source.member() == nullptr) {
        source = SourceEntry::examine(source.location);
        // The kernel would give up on an inode that changed its type.
        if (!source.isFolder()) {
            throwErrno("no longer a folder", ESTALE);
        }
    }
    const struct stat attributes = attributesOf(root_, node.entry, node.facts);
    fuse_reply_attr(request.take(), &attributes, timeoutOf(id, node));
}

void View::readlink(FuseRequest& request, NodeId id) {
    const std::string target = linkTargetOf(nodeOf(id).entry.source);
    fuse_reply_readlink(request.take(), target.c_str());
}

Task<> View::open(FuseRequest& request, NodeId id, fuse_file_info* info) {
    if ((info->flags & O_ACCMODE) != O_RDONLY) {
        throwErrno("the view is read-only", EROFS);
    }
    const Node node = nodes_.get(id);
    const SourceEntry& source = node.entry.source;
    const std::optional<Output>& output = node.entry.output;
    retries_.noteOpen(request.pid(), source);
    std::optional<OpenFile> content = retries_.find(id);
    if (!content && output) {
        content = co_await opener_.openSibling(source, *output, node.facts, request.caller());
    } else if (!content) {
        content = co_await opener_.openOriginal(source, request.caller());
    }
    if (!content) {
        // Another thread's lookup may have kept it during the wait.
        content = retries_.find(id);
    }
    if (content) {
        files_.replyOpen(request, std::move(*content), true);
    } else {
        // On this error the kernel looks the name up afresh and opens what it finds.
        retries_.expect(request.pid(), source);
        request.fail(ESTALE);
    }
}

void View::read(FuseRequest& request, NodeId /*id*/, std::size_t size, off_t offset,
                fuse_file_info* info) {
    const Bytes bytes = files_.get(info).read(static_cast<std::uint64_t>(offset), size);
    fuse_reply_buf(request.take(), asText(bytes).data(), bytes.size());
}

void View::release(FuseRequest& request, NodeId /*id*/, fuse_file_info* info) {
    files_.replyRelease(request, info);
}

Task<> View::getxattr(FuseRequest& request, NodeId id, std::string name, std::size_t size) {
    // On this answer ls stops asking for each file's security label.
    if (name == "security.selinux") {
        request.fail(ENOTSUP);
        co_return;
    }
    const Node node = nodeOf(id);
    std::optional<Status> status;
    if (name == statusAttribute && node.entry.output) {
        status = node.facts.status;
    } else if (name == statusAttribute) {
        status = co_await tree_.statusOf(node.entry.source, request.caller());
    }
    if (status) {
        replyXattr(request, printable(status->describe()), size);
    } else if (const std::optional<std::string> value = sourceAttribute(node.entry, name)) {
        replyXattr(request, *value, size);
    } else {
        request.fail(ENODATA);
    }
}

void View::listxattr(FuseRequest& request, NodeId id, std::size_t size) {
    replyXattr(request, attributeNames(tree_, nodeOf(id).entry), size);
}

void View::statfs(FuseRequest& request, NodeId /*id*/) {
    struct statvfs usage{};
    checked(fstatvfs(root_.entry().location->openPath().get(), &usage), "statvfs");
    fuse_reply_statfs(request.take(), &usage);
}

bool View::isFixed(NodeId id, const Node& node) {
    return id != NodeTable::rootId && node.entry.source.member() != nullptr && !node.entry.output;
}

double View::timeoutOf(NodeId id, const Node& node) {
    return isFixed(id, node) ? fixedSeconds : timeoutSeconds;
}

double View::timeoutOfNames(NodeId id, const Folder& folder) {
    return id != NodeTable::rootId && folder.archive() != nullptr ? fixedSeconds : timeoutSeconds;
}

Node View::nodeOf(NodeId id) {
    if (id == NodeTable::rootId && !root_.entry().isFolder()) {
        const SourceEntry top = mountedFolderOf(SourceEntry::examine(root_.entry().location));
        if (nodes_.get(id).entry.source.version != top.version) {
            nodes_.setRoot({{top}});
        }
    }
    return nodes_.get(id);
}

// The kernel cannot look the root up again, so if a mounted archive changes while it is being
// listed, its new version is tried here.
Task<Folder> View::openFolder(NodeId id, const Caller& caller) {
    constexpr int mostTries = 8;
    for (int tries = 1;; ++tries) {
        const LocationPtr location = nodeOf(id).entry.source.location;
        try {
            co_return co_await tree_.sources().openFolder(location, caller);
        } catch (const std::system_error& error) {
            if (error.code().value() != ESTALE || id != NodeTable::rootId || tries == mostTries) {
                throw;
            }
        }
    }
}

void View::dropUnusedFiles() {
    tree_.sources().dropUnusedFiles();
    opener_.dropUnusedFiles();
    retries_.dropUnusedFiles();
}

} // namespace relic
