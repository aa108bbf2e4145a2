#pragma once

#include "base/periodic_call.h"
#include "daemon/client/client.h"
#include "fsview/arguments.h"
#include "fsview/fuse_request.h"
#include "fsview/handles.h"
#include "fsview/open_retries.h"
#include "tree/file_opener.h"
#include "tree/names.h"
#include "tree/prefetcher.h"

namespace relic {

/// An open folder.
struct FolderHandle {
    std::vector<ListedName> names;
    /// The folder that was listed, if it is in an archive. A real one is opened for each request.
    std::optional<Folder> inArchive;
    /// This is false while the kernel still has the entries' attributes from the last listing.
    /// Being given them again would make it forget their access control lists, and ask for each.
    bool needsAttributes = true;
    /// If this is set, only the attributes of folders are given.
    bool isSearched = false;
};

/// Answers FUSE's operations from a Tree, under libfuse's names for them. Each answers its request,
/// or throws a std::system_error with the errno to answer. Those that may wait are coroutines, so
/// no thread waits with them. They must be done with `info` before their first co_await.
class View {
public:
    View(const SourceRoot& root, const MountArguments& arguments, const Settings& settings,
         const Log& log);
    /// Fails the requests that are still waiting.
    ~View();

    const Log& log() const { return log_; }

    Task<> lookup(FuseRequest& request, NodeId parent, std::string name);
    void forget(NodeId id, std::uint64_t references) { nodes_.forget(id, references); }
    void getattr(FuseRequest& request, NodeId id, fuse_file_info* info);
    void readlink(FuseRequest& request, NodeId id);

    Task<> open(FuseRequest& request, NodeId id, fuse_file_info* info);
    void read(FuseRequest& request, NodeId id, std::size_t size, off_t offset,
              fuse_file_info* info);
    void release(FuseRequest& request, NodeId id, fuse_file_info* info);

    void opendir(FuseRequest& request, NodeId id, fuse_file_info* info);
    Task<> readdir(FuseRequest& request, NodeId id, std::size_t size, off_t offset,
                   fuse_file_info* info);
    /// Gives the attributes that are known already, and renders nothing.
    Task<> readdirplus(FuseRequest& request, NodeId id, std::size_t size, off_t offset,
                       fuse_file_info* info);
    void releasedir(FuseRequest& request, NodeId id, fuse_file_info* info);

    Task<> getxattr(FuseRequest& request, NodeId id, std::string name, std::size_t size);
    void listxattr(FuseRequest& request, NodeId id, std::size_t size);
    void statfs(FuseRequest& request, NodeId id);

private:
    /// How long the kernel may trust a name, its absence or its attributes. A change in the source
    /// must show within two seconds.
    static constexpr double timeoutSeconds = 1.0;

    /// How long the kernel may trust what lies within one version of an archive, which cannot
    /// change. A changed archive gets a new folder.
    static constexpr double fixedSeconds = 24 * 60 * 60;

    /// Whether a node is a member or a folder of one version of an archive. The root never is, as
    /// it cannot be replaced. Neither is a sibling, whose size an upgrade may change.
    static bool isFixed(NodeId id, const Node& node);
    static double timeoutOf(NodeId id, const Node& node);
    /// How long the kernel may trust that a folder has a name, or lacks it.
    static double timeoutOfNames(NodeId id, const Folder& folder);

    /// Gives a node. If an archive is mounted, the root is the top folder of its latest version.
    Node nodeOf(NodeId id);
    Task<Folder> openFolder(NodeId id, const Caller& caller);

    /// Whether the source was written a moment ago, and so may be again before it is opened.
    bool isChanging(const FuseRequest& request, const SourceEntry& source);
    /// Answers a lookup, unless the original has changed again since it was found.
    Task<bool> replyChangingOriginal(FuseRequest& request, NodeId parent, const TreeEntry& entry);
    Task<> replySibling(FuseRequest& request, NodeId parent, const Folder& folder,
                        const TreeEntry& entry);
    /// Answers a lookup, and keeps any `content` for the open that follows. The kernel trusts the
    /// name for `timeout` seconds.
    void replyEntry(FuseRequest& request, NodeId parent, const Node& node,
                    double timeout = timeoutSeconds, std::optional<OpenFile> content = {});
    /// Counts a reference to a node that the kernel is about to get.
    fuse_entry_param addReference(NodeId parent, const Node& node, double timeout);

    /// Lists a folder into its handle, if the kernel is starting from the top.
    Task<> fillHandle(FolderHandle& handle, NodeId id, off_t offset, const Caller& caller);
    /// The node of a name, or nothing if that would take a wait or its source is being written.
    std::optional<Node> knownNode(const Folder& folder, const std::string& name);

    void dropUnusedFiles();

    const SourceRoot& root_;
    const Log& log_;
    Client client_;
    Scheduler scheduler_;
    Tree tree_;
    FileOpener opener_;
    NodeTable nodes_;
    HandleTable<OpenFile> files_;
    HandleTable<FolderHandle> folders_;
    /// How many archives have been listed since a file within any was looked up.
    std::atomic<unsigned> archivesOnlyListed_ = 0;
    OpenRetries retries_;
    Prefetcher prefetcher_;
    PeriodicCall sweeper_;
};

} // namespace relic
