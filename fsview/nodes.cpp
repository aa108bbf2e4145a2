#include "fsview/nodes.h"

#include "base/files.h"

namespace relic {
namespace {

/// Whether two looks at one name may share their nodes.
bool isSame(const SourceEntry& a, const SourceEntry& b) {
    if (a.member() != nullptr || b.member() != nullptr) {
        if (a.member() == nullptr || b.member() == nullptr ||
            a.member()->checksum != b.member()->checksum) {
            return false;
        }
    } else if (a.isFolder() && b.isFolder()) {
        return isSameFile(a.status, b.status);
    }
    return a.version == b.version && a.status.st_mode == b.status.st_mode;
}

bool isSame(const Companion* a, const Companion* b) {
    return a == nullptr || b == nullptr ? a == b : isSame(a->entry, b->entry);
}

} // namespace

void NodeTable::setRoot(const Node& root) {
    const std::scoped_lock lock(mutex_);
    entries_[rootId].group = std::make_shared<SourceNodes>(SourceNodes{0, root.entry.source});
}

Node NodeTable::get(NodeId id) const {
    const std::scoped_lock lock(mutex_);
    const auto found = entries_.find(id);
    if (found == entries_.end()) {
        throwErrno("unknown node", ESTALE);
    }
    const Entry& entry = found->second;
    Node node{{entry.group->source, entry.output}, entry.facts};
    node.entry.source.companion = entry.companion;
    return node;
}

NodeId NodeTable::add(NodeId parent, const Node& node) {
    const TreeEntry& added = node.entry;
    const std::scoped_lock lock(mutex_);
    auto latest = latest_.find({parent, added.source.location->name});
    if (latest == latest_.end() || !isSame(latest->second->source, added.source)) {
        auto group = std::make_shared<SourceNodes>(SourceNodes{parent, added.source});
        if (latest != latest_.end()) {
            latest_.erase(latest);
        }
        latest = latest_.emplace(group->name(), group).first;
    }
    NodeId& id =
        latest->second->ids.at(added.output ? static_cast<std::size_t>(*added.output) + 1 : 0);
    if (const auto held = entries_.find(id);
        held == entries_.end() || held->second.facts != node.facts ||
        !isSame(held->second.companion.get(), added.source.companion.get())) {
        id = nextId_++;
        entries_[id] = {latest->second, added.output, node.facts, added.source.companion};
    }
    ++entries_.at(id).references;
    return id;
}

bool NodeTable::needsAttributes(NodeId id, std::chrono::duration<double> interval) {
    const auto now = std::chrono::steady_clock::now();
    const std::scoped_lock lock(mutex_);
    auto& sent = entries_.at(id).group->attributesSent;
    if (now - sent < interval) {
        return false;
    }
    sent = now;
    return true;
}

bool NodeTable::wasListed(NodeId id) const {
    const std::scoped_lock lock(mutex_);
    return entries_.at(id).group->attributesSent != std::chrono::steady_clock::time_point();
}

void NodeTable::forget(NodeId id, std::uint64_t references) {
    const std::scoped_lock lock(mutex_);
    const auto found = entries_.find(id);
    if (found == entries_.end() || id == rootId) {
        return;
    }
    Entry& entry = found->second;
    entry.references -= std::min(references, entry.references);
    if (entry.references > 0) {
        return;
    }
    // A count of two means that only this entry and latest_ still hold the group.
    if (const auto latest = latest_.find(entry.group->name());
        latest != latest_.end() && latest->second == entry.group && entry.group.use_count() == 2) {
        latest_.erase(latest);
    }
    entries_.erase(found);
}

} // namespace relic
