#pragma once

#include "tree/tree.h"

#include <unordered_map>

namespace relic {

/// What the kernel knows as an inode. Except for a real folder, a node is one version of a file and
/// never changes: a changed source gets a new node. So the kernel may keep a node's pages, and an
/// open handle keeps its size.
struct Node {
    TreeEntry entry;
    /// The size and status of a sibling, as the kernel has been told them.
    OutputFacts facts;
};

using NodeId = std::uint64_t;

/// The nodes that the kernel holds, with its reference counts. Ids are never reused. Thread-safe.
class NodeTable {
public:
    static constexpr NodeId rootId = 1;

    void setRoot(const Node& root);

    /// Gives a node, or throws ESTALE for an id that is not held.
    Node get(NodeId id) const;

    /// Counts one more reference to a name in `parent`, which keeps its id if `node` is the same.
    NodeId add(NodeId parent, const Node& node);

    void forget(NodeId id, std::uint64_t references);

    /// Notes that a folder is being listed. Returns true if the kernel should be sent its entries'
    /// attributes, because they were last sent at least `interval` ago.
    bool needsAttributes(NodeId id, std::chrono::duration<double> interval);

    bool wasListed(NodeId id) const;

private:
    /// A parent and a name in it. The characters belong to a source's location.
    using Name = std::pair<NodeId, std::string_view>;

    /// What one version of a source and its siblings share. The kernel holds on to every node of a
    /// tree that has been walked, so they must be small.
    struct SourceNodes {
        NodeId parent = 0;
        SourceEntry source;
        /// The latest node of the source itself, and then of each output.
        std::array<NodeId, allOutputs.size() + 1> ids{};
        std::chrono::steady_clock::time_point attributesSent;

        Name name() const { return {parent, source.location->name}; }
    };

    struct Entry {
        std::shared_ptr<SourceNodes> group;
        std::optional<Output> output;
        OutputFacts facts;
        /// A sibling's companion may change while its source stays the same.
        std::shared_ptr<const Companion> companion;
        std::uint64_t references = 0;
    };

    mutable std::mutex mutex_;
    std::unordered_map<NodeId, Entry> entries_;
    /// The latest version of each name.
    std::map<Name, std::shared_ptr<SourceNodes>> latest_;
    NodeId nextId_ = rootId + 1;
};

} // namespace relic
