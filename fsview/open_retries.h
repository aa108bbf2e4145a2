#pragma once

#include "fsview/nodes.h"
#include "tree/open_file.h"

namespace relic {

/// When an open fails with ESTALE the kernel looks the name up and opens it again, but only once.
/// So that a source which changes a second time cannot fail that last try, its lookup opens the
/// content at once, and keeps it here for the open. Thread-safe.
class OpenRetries {
public:
    /// Notes that a thread's open of this source, or of a sibling of it, has failed with ESTALE.
    void expect(pid_t caller, const SourceEntry& source) {
        expected_.put(keyOf(caller, source), {});
    }

    bool isExpected(pid_t caller, const SourceEntry& source) {
        return expected_.find(keyOf(caller, source)).has_value();
    }

    void noteOpen(pid_t caller, const SourceEntry& source) {
        expected_.erase(keyOf(caller, source));
    }

    /// Keeps a node's content for a moment, from its lookup to its open.
    void keep(NodeId id, OpenFile content) { contents_.put(id, std::move(content)); }
    std::optional<OpenFile> find(NodeId id) { return contents_.find(id); }

    /// Closes the contents whose moment has passed.
    void dropUnusedFiles() { contents_.sweep(); }

private:
    using Key = std::pair<pid_t, std::string>;

    static constexpr std::size_t mostKept = 128;

    static Key keyOf(pid_t caller, const SourceEntry& source) {
        return {caller, source.location->name};
    }

    LruCache<Key, std::monostate> expected_{{.entries = mostKept}};
    LruCache<NodeId, OpenFile> contents_{
        {.entries = mostKept, .lifetime = std::chrono::seconds(2)}};
};

} // namespace relic
