#include "formats/workbooks/worksheet/graphs/graph_list.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet::graphs {
namespace {

/// Programs that export worksheets leave stray bytes among the ranges of a record that is otherwise
/// zeros. That makes an XY graph without x values, whose series have neither lines nor symbols.
bool isUnused(const Definition& graph) {
    return graph.series.empty() ||
           (graph.type == ChartType::Xy && !graph.x &&
            std::ranges::none_of(graph.series, &SeriesDefinition::isVisibleAsPoints));
}

} // namespace

void GraphList::add(std::string name, Definition definition) {
    ++count_;
    if (name.empty() && isUnused(definition)) {
        return;
    }
    if (graphs_.size() < maxGraphs) {
        graphs_.push_back({std::move(name), std::move(definition)});
    } else {
        ++pastLimit_;
    }
}

void GraphList::addUnread(const std::string& name, std::string_view why, std::size_t offset) {
    ++count_;
    report_.warn(
        fmt::format("{} is left out, because {}", name.empty() ? "a graph" : "graph " + name, why),
        offset);
}

std::vector<NamedDefinition> GraphList::finish() {
    if (pastLimit_ > 0) {
        report_.warn(fmt::format("only the first {} graphs of {} are read", maxGraphs,
                                 maxGraphs + pastLimit_));
    }
    const auto repeatsNamedGraph = [this](const NamedDefinition& current) {
        return std::ranges::any_of(graphs_, [&current](const NamedDefinition& other) {
            return !other.name.empty() && other.definition == current.definition;
        });
    };
    std::vector<NamedDefinition> result;
    std::set<std::string> taken;
    for (const NamedDefinition& graph : graphs_) {
        if (graph.name.empty() && repeatsNamedGraph(graph)) {
            continue;
        }
        const std::string wanted = graph.name.empty() ? "CURRENT" : graph.name;
        std::string name = wanted;
        for (int number = 2; !taken.insert(lowerCase(name)).second; ++number) {
            name = fmt::format("{} {}", wanted, number);
        }
        result.push_back({name, graph.definition});
    }
    return result;
}

} // namespace relic::worksheet::graphs
