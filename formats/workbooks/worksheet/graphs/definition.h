// A definition is what a graph's records say, whichever program wrote them. It names cells, and
// holds none of their values.

#pragma once

#include "formats/model/chart.h"

namespace relic::worksheet::graphs {

/// Sheets, rows and columns count from 0.
struct Corner {
    std::uint32_t sheet = 0;
    std::uint32_t row = 0;
    std::uint32_t column = 0;

    bool operator==(const Corner&) const = default;
};

/// A range has two opposite corners, in any order.
struct Range {
    enum class Fault { None, Deleted, OtherFile, SeveralBlocks };

    Corner first;
    Corner last;
    /// The corners of a range with a fault mean nothing.
    Fault fault = Fault::None;

    bool operator==(const Range&) const = default;
};

/// A title or a legend.
struct Caption {
    /// After a backslash, this is the address or name of the cell that has the text.
    std::string text;
    /// Later programs store that cell here, and it then overrides `text`.
    std::optional<Range> cell;

    bool operator==(const Caption&) const = default;
};

struct Scale {
    static constexpr std::uint8_t generalFormat = 0x71;

    std::optional<double> lower;
    std::optional<double> upper;
    bool isLogarithmic = false;
    bool hasGrid = false;
    /// This is a format byte of 1-2-3 release 2.
    std::uint8_t format = generalFormat;

    bool operator==(const Scale&) const = default;
};

/// The members have the meanings of those of ChartSeries.
struct SeriesDefinition {
    unsigned position = 0;
    Range values;
    std::optional<Range> labels;
    Caption legend;
    LabelPlace labelPlace = LabelPlace::Above;
    bool isBar = false;
    bool hasLines = true;
    bool hasSymbols = true;
    bool isOnSecondAxis = false;

    bool isVisibleAsPoints() const { return hasLines || hasSymbols || labels; }
    bool operator==(const SeriesDefinition&) const = default;
};

struct Definition {
    ChartType type = ChartType::Line;
    std::optional<Range> x;
    /// Only the series that have a range are here, in the order of their positions.
    std::vector<SeriesDefinition> series;
    Caption title;
    Caption secondTitle;
    Caption xTitle;
    Caption yTitle;
    Caption secondYTitle;
    Scale xScale;
    Scale yScale;
    Scale secondYScale;
    unsigned labelSkip = 1;
    bool isHorizontal = false;
    bool showsLegends = true;
    /// Whether range B of a pie gives the shades of its slices.
    bool hasShadeRange = true;
    /// The number of rows on a sheet of the program.
    std::uint32_t rowCount = 8192;
    std::vector<std::string> doubts;

    /// Returns null if no series has this position.
    SeriesDefinition* seriesAt(unsigned position);

    /// Notes that the graph is of a kind that Chart lacks, and makes it of the nearest type.
    void approximate(std::string_view kind, ChartType nearest);

    /// Makes a graph of bars or lines into bars, lines or a mixed graph, as its series' `isBar`
    /// say. Other types stay as they are.
    void settleBarsAndLines();

    /// Stacks each series on the one before, in the types that allow it.
    void stack();

    bool operator==(const Definition&) const = default;
};

} // namespace relic::worksheet::graphs
