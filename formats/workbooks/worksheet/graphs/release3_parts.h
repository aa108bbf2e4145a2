// From 1-2-3 release 3 on, a graph is spread over many records, in any order, which have its number
// in common. Its ranges are hidden range names.

#pragma once

#include "formats/workbooks/worksheet/graphs/readers.h"

#include <map>

namespace relic::worksheet::graphs {

/// What releases 4 and 5 add for each of their 23 series.
struct SeriesStyle {
    std::uint8_t axis = 0;
    std::uint8_t format = 0;
    std::uint8_t labelPlace = 0;
};

struct Release3Parts {
    static constexpr unsigned maxSeries = 23;

    /// The texts 0 to 5 are the legends of A to F. Those of the axes are in the order x, y, 2y.
    enum Text : unsigned {
        FirstIndicator = 6,
        FirstAxisTitle = 9,
        Title = 12,
        SecondTitle = 13,
        Note = 14,
        SecondNote = 15,
    };

    /// The graph's main record. It is null if only other records have the graph's number.
    const Record* settings = nullptr;
    std::map<unsigned, std::string> texts;
    /// The legends of releases 4 and 5, and their styles, by the series' positions.
    std::map<unsigned, std::string> legends;
    std::map<unsigned, SeriesStyle> styles;
    /// The ranges, by their hidden names.
    std::map<std::string, Range> ranges;
    bool isRadar = false;
    /// Whether one of the lesser records was too short.
    bool isDamaged = false;

    std::optional<Range> xRange() const;
    std::optional<Range> valuesOf(unsigned position) const;
    std::optional<Range> labelsOf(unsigned position) const;
    Caption caption(unsigned text) const;
    Caption legendOf(unsigned position) const;
};

/// Sorts a file's records by the number of their graph.
std::map<std::uint8_t, Release3Parts> collectRelease3Parts(const Source& source);

} // namespace relic::worksheet::graphs
