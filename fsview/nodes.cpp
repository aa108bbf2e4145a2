#include "fsview/nodes.h"

#include "base/files.h"
#include "fsview/packed.h"

namespace relic {
namespace {

bool isSame(const Found& source, const Version& version, const Target& target) {
    const Packed* packed = source.place->packed.get();
    const Packed* other = target.source.place->packed.get();
    if ((packed == nullptr) != (other == nullptr) ||
        (packed != nullptr && packed->checksum != other->checksum)) {
        return false;
    }
    if (S_ISDIR(source.status.st_mode) && S_ISDIR(target.source.status.st_mode) &&
        packed == nullptr) {
        return isSameFile(source.status, target.source.status);
    }
    return version == target.version && source.status.st_mode == target.source.status.st_mode;
}

} // namespace

void NodeTable::setRoot(const Node& root) {
    const std::scoped_lock lock(mutex_);
    entries_[rootId].family =
        std::make_shared<Family>(Family{0, root.target.source, root.target.version});
}

Node NodeTable::get(NodeId id) const {
    const std::scoped_lock lock(mutex_);
    const auto found = entries_.find(id);
    if (found == entries_.end()) {
        throwErrno("unknown node", ESTALE);
    }
    const Entry& entry = found->second;
    return {{entry.family->source, entry.family->version, entry.output}, entry.facts};
}

NodeId NodeTable::add(NodeId parent, const Node& node) {
    const Target& target = node.target;
    const std::scoped_lock lock(mutex_);
    auto latest = families_.find({parent, target.source.place->name});
    if (latest == families_.end() ||
        !isSame(latest->second->source, latest->second->version, target)) {
        auto family = std::make_shared<Family>(Family{parent, target.source, target.version});
        if (latest != families_.end()) {
            families_.erase(latest);
        }
        latest = families_.emplace(family->name(), family).first;
    }
    NodeId& id =
        latest->second->ids.at(target.output ? static_cast<std::size_t>(*target.output) + 1 : 0);
    if (const auto held = entries_.find(id);
        held == entries_.end() || held->second.facts != node.facts) {
        id = nextId_++;
        entries_[id] = {latest->second, target.output, node.facts};
    }
    ++entries_.at(id).references;
    return id;
}

bool NodeTable::isFreshlyListed(NodeId id, std::chrono::duration<double> time) {
    const auto now = std::chrono::steady_clock::now();
    const std::scoped_lock lock(mutex_);
    auto& listed = entries_.at(id).family->listed;
    const bool isFresh = now - listed < time;
    listed = isFresh ? listed : now;
    return isFresh;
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
    // Only this entry and the table hold the family.
    if (const auto latest = families_.find(entry.family->name()); latest != families_.end() &&
                                                                  latest->second == entry.family &&
                                                                  entry.family.use_count() == 2) {
        families_.erase(latest);
    }
    entries_.erase(found);
}

} // namespace relic
