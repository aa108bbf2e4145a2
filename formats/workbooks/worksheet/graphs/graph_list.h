#pragma once

#include "formats/report.h"
#include "formats/workbooks/worksheet/graphs/definition.h"

namespace relic::worksheet::graphs {

struct NamedDefinition {
    /// The name is empty for the current graph, until the list is finished.
    std::string name;
    Definition definition;
};

/// Collects a file's definitions, and decides from them alone which graphs it has.
class GraphList {
public:
    static constexpr std::size_t maxGraphs = 256;

    explicit GraphList(Report& report) : report_(report) {}

    /// Adds a definition. One without a name is the current graph, which is dropped if it has
    /// nothing to show.
    void add(std::string name, Definition definition);

    /// Counts a definition that its author never used.
    void addUnused() { ++count_; }

    /// Warns of a graph that is left out. The name is empty if it is not known.
    void addUnread(const std::string& name, std::string_view why, std::size_t offset);

    /// Returns the graphs in the file's order, no two with the same name in either letter case.
    std::vector<NamedDefinition> finish();

    /// Returns the number of definitions that were added in any way.
    std::size_t count() const { return count_; }

private:
    Report& report_;
    std::vector<NamedDefinition> graphs_;
    std::size_t count_ = 0;
    std::size_t pastLimit_ = 0;
};

} // namespace relic::worksheet::graphs
