#include "fsview/view.h"

#include "base/files.h"
#include "base/process.h"
#include "fsview/attributes.h"
#include "fsview/handles.h"

#include <sys/statvfs.h>

#include <array>
#include <climits>

namespace relic {
namespace {

/// A size of zero asks only for the length.
void replyExtended(FuseRequest& request, std::string_view value, std::size_t size) {
    if (size == 0) {
        fuse_reply_xattr(request.take(), value.size());
    } else if (size < value.size()) {
        request.fail(ERANGE);
    } else {
        fuse_reply_buf(request.take(), value.data(), value.size());
    }
}

} // namespace

View::View(const SourceTree& tree, const MountArguments& arguments, const Settings& settings,
           const Log& log)
    : tree_(tree), log_(log), siblings_(settings, arguments.options, arguments.outputs, log),
      ahead_(tree, siblings_, coreCount()) {
    nodes_.setRoot({{tree.root()}});
}

void View::lookup(const FuseRequestPtr& request, NodeId parent, const char* name) {
    attempt(request, [=, this, wanted = std::string(name)] { findName(request, parent, wanted); });
}

void View::findName(const FuseRequestPtr& request, NodeId parent, const std::string& name,
                    int triesLeft) {
    const Folder folder(tree_, siblings_, nodeOf(parent).target.source.place);
    const std::optional<Target> target = resolveName(folder, siblings_, name);
    if (!target) {
        const fuse_entry_param absent{.entry_timeout = timeoutSeconds};
        fuse_reply_entry(request->take(), &absent);
        return;
    }
    const bool settled = !isBusy(*request, *target);
    if (!target->output) {
        if (settled || triesLeft == 0) {
            replyEntry(*request, parent, {*target});
        } else if (!replyBusyOriginal(*request, parent, *target)) {
            findName(request, parent, name, triesLeft - 1);
        }
        return;
    }
    const std::optional<OutputFacts> facts = siblings_.known(target->version, *target->output);
    ahead_.noteLookup(*target->source.place, *target->output, !facts);
    if (facts && settled) {
        replyEntry(*request, parent, {*target, *facts});
        return;
    }
    await(request, siblings_.open(target->source, target->version), *target->output,
          settled ? Operation::Measure : Operation::Render, ENOENT,
          [=, this](const Reply& reply, bool unchanged) {
              const bool busy = reply.file && !(settled && unchanged);
              replyEntry(*request, parent, {*target, *reply.facts},
                         busy ? std::optional(OpenFile{reply.file}) : std::nullopt, unchanged);
          });
}

void View::getAttributes(const FuseRequestPtr& request, NodeId id, fuse_file_info* /*info*/) {
    Node node = nodeOf(id);
    if (node.isFolder() && !node.target.source.place->packed) {
        Found& source = node.target.source;
        source.status = statOf(source.place->locate().get());
        // The kernel would give up on an inode that changed its type.
        if (!node.isFolder()) {
            throwErrno("no longer a folder", ESTALE);
        }
    }
    const struct stat attributes = attributesOf(tree_, node);
    fuse_reply_attr(request->take(), &attributes, timeoutSeconds);
}

void View::readLink(const FuseRequestPtr& request, NodeId id) {
    const PlacePtr place = nodeOf(id).target.source.place;
    if (place->packed) {
        fuse_reply_readlink(request->take(), place->packed->member.target.c_str());
        return;
    }
    const Fd link = place->locate();
    std::array<char, PATH_MAX + 1> text{};
    checked(readlinkat(link.get(), "", text.data(), PATH_MAX), "readlink");
    fuse_reply_readlink(request->take(), text.data());
}

void View::open(const FuseRequestPtr& request, NodeId id, fuse_file_info* info) {
    if ((info->flags & O_ACCMODE) != O_RDONLY) {
        throwErrno("the view is read-only", EROFS);
    }
    attempt(request, [=, this] { openNode(request, id); });
}

void View::openNode(const FuseRequestPtr& request, NodeId id) {
    const Node node = nodes_.get(id);
    const Target& target = node.target;
    retries_.end(request->caller(), target.source.place->name);
    if (!target.output) {
        std::optional<OpenFile> content = openOriginalOf(target);
        return content ? replyOpen(*request, std::move(*content))
                       : replyStale(*request, id, target);
    }
    const std::optional<OpenSource> source = openUnchanged(target);
    if (!source) {
        return replyStale(*request, id, target);
    }
    if (std::optional<OpenFile> content = recent_.find(id)) {
        return replyOpen(*request, std::move(*content));
    }
    if (SharedFd file = checked_.find(id)) {
        return replyOpen(*request, OpenFile{std::move(file)});
    }
    await(request, *source, *target.output, Operation::Render, ESTALE,
          [=, this](const Reply& reply, bool /*unchanged*/) {
              // Other bytes than those the kernel was told the size of are never served.
              if (reply.facts == node.facts && reply.file) {
                  checked_.keep(id, node.target.version, reply.file);
                  replyOpen(*request, OpenFile{reply.file});
              } else {
                  replyStale(*request, id, node.target);
              }
          });
}

void View::read(const FuseRequestPtr& request, NodeId /*id*/, std::size_t size, off_t offset,
                fuse_file_info* info) {
    const Bytes bytes = handleOf<OpenFile>(info)->read(static_cast<std::uint64_t>(offset), size);
    fuse_reply_buf(request->take(), asText(bytes).data(), bytes.size());
}

void View::release(const FuseRequestPtr& request, NodeId /*id*/, fuse_file_info* info) {
    replyRelease<OpenFile>(*request, info);
}

void View::getExtended(const FuseRequestPtr& request, NodeId id, const char* name,
                       std::size_t size) {
    // On this answer ls stops asking for each file's security label.
    if (std::string_view(name) == "security.selinux") {
        return request->fail(ENOTSUP);
    }
    attempt(request, [=, this, wanted = std::string(name)] {
        const Node node = nodeOf(id);
        if (wanted != statusAttribute || !replyStatus(request, node, size)) {
            const std::optional<std::string> value = sourceAttribute(node, wanted);
            value ? replyExtended(*request, *value, size) : request->fail(ENODATA);
        }
    });
}

bool View::replyStatus(const FuseRequestPtr& request, const Node& node, std::size_t size) {
    const Target& target = node.target;
    if (target.output) {
        replyExtended(*request, node.facts.status, size);
        return true;
    }
    const std::vector<Output> outputs = siblings_.outputsOf(target.source, target.version);
    const Packed* packed = target.source.place->packed.get();
    if (packed != nullptr && (outputs.empty() || packed->member.status != "ok")) {
        const Shelved shelved = siblings_.bundleOf(*packed);
        replyExtended(*request, shelved.bundle->index.members().at(packed->member.id).status, size);
        return true;
    }
    // An original answers with the status of its first sibling.
    if (!outputs.empty()) {
        await(request, siblings_.open(target.source, target.version), outputs.front(),
              Operation::Measure, ESTALE, [request, size](const Reply& reply, bool /*unchanged*/) {
                  replyExtended(*request, reply.facts->status, size);
              });
    }
    return !outputs.empty();
}

void View::listExtended(const FuseRequestPtr& request, NodeId id, std::size_t size) {
    replyExtended(*request, attributeNames(nodeOf(id)), size);
}

void View::getUsage(const FuseRequestPtr& request, NodeId /*id*/) {
    struct statvfs usage{};
    checked(fstatvfs(tree_.root().place->locate().get(), &usage), "statvfs");
    fuse_reply_statfs(request->take(), &usage);
}

Node View::nodeOf(NodeId id) {
    const PlacePtr& root = tree_.root().place;
    if (id == NodeTable::rootId && !root->anchor) {
        const Target top = folderOf({root, statOf(root->locate().get())}, root->name);
        if (nodes_.get(id).target.version != top.version) {
            nodes_.setRoot({top});
        }
    }
    return nodes_.get(id);
}

std::optional<OpenSource> View::openUnchanged(const Target& target) {
    try {
        if (OpenSource source = siblings_.open(target.source, target.version);
            source.isUnchanged()) {
            return source;
        }
    } catch (const std::system_error& error) {
        const int code = error.code().value();
        if (code != ENOENT && code != ELOOP && code != ENOTDIR && code != ESTALE) {
            throw;
        }
    }
    return std::nullopt;
}

std::optional<OpenFile> View::openOriginalOf(const Target& target) {
    if (const Packed* packed = target.source.place->packed.get()) {
        const Member& member = packed->member;
        if (member.isDamaged()) {
            log_.write(target.source.place->path() + ": " + member.status);
            throwErrno(member.status, EIO);
        }
        return OpenFile{siblings_.bundleOf(*packed).bundle->file, {}, member.offset, member.size};
    }
    const std::optional<OpenSource> source = openUnchanged(target);
    return source ? openOriginal(*source) : std::nullopt;
}

bool View::isBusy(const FuseRequest& request, const Target& target) const {
    return !target.version.isSettled ||
           retries_.isExpected(request.caller(), target.source.place->name);
}

bool View::replyBusyOriginal(FuseRequest& request, NodeId parent, const Target& target) {
    std::optional<OpenFile> content;
    if (S_ISREG(target.source.status.st_mode) && !target.source.place->packed) {
        try {
            if (content = openOriginalOf(target); !content) {
                return false;
            }
        } catch (const std::system_error&) {
            // A file that cannot be read can still be looked up.
        }
    }
    replyEntry(request, parent, {target}, content && !content->guard ? content : std::nullopt);
    return true;
}

void View::await(const FuseRequestPtr& request, const OpenSource& source, Output output,
                 Operation operation, int errorIfChanged, Siblings::Done then) {
    request->watchForInterrupt();
    const auto done = [=, then = std::move(then)](const Reply& reply, bool unchanged) {
        if (reply.facts) {
            request->guard([&] { then(reply, unchanged); });
        } else if (request->isAbandoned()) {
            request->fail(EINTR);
        } else {
            request->fail(
                unchanged || !reply.failure || reply.failure->isTransient ? EIO : errorIfChanged);
        }
    };
    siblings_.ask(source, output, operation,
                  operation == Operation::Render ? Priority::Open : Priority::Stat, done,
                  [request] { return request->isAbandoned(); });
}

fuse_entry_param View::enter(NodeId parent, const Node& node) {
    return {.ino = nodes_.add(parent, node),
            .attr = attributesOf(tree_, node),
            .attr_timeout = timeoutSeconds,
            .entry_timeout = timeoutSeconds};
}

void View::replyEntry(FuseRequest& request, NodeId parent, const Node& node,
                      std::optional<OpenFile> content, bool cacheable) {
    fuse_entry_param entry = enter(parent, node);
    entry.entry_timeout = cacheable ? timeoutSeconds : 0;
    if (content) {
        recent_.keep(entry.ino, std::move(*content));
    }
    if (fuse_reply_entry(request.take(), &entry) != 0) {
        nodes_.forget(entry.ino, 1);
    }
}

void View::replyStale(FuseRequest& request, NodeId id, const Target& target) {
    if (std::optional<OpenFile> content = recent_.find(id)) {
        replyOpen(request, std::move(*content));
    } else {
        // On this error the kernel looks the name up afresh and opens what it finds.
        retries_.expect(request.caller(), target.source.place->name);
        request.fail(ESTALE);
    }
}

} // namespace relic
