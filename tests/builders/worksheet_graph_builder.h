// These functions make the records that define a worksheet's graphs.

#pragma once

#include "tests/builders/worksheet_builder.h"

#include <array>
#include <optional>
#include <vector>

namespace relic::test {

/// A range of a graph. Rows, columns and sheets count from 0, and a column of -1 means no range.
struct GraphCells {
    int row = 0;
    int column = -1;
    int lastRow = 0;
    int lastColumn = -1;
    int sheet = 0;
    int lastSheet = 0;
};

struct GraphSeriesSpec {
    GraphCells values;
    std::string legend;
    GraphCells labels;
    /// 0 is centre, and 1 to 4 are right, below, left and above.
    int labelPlace = 0;
    /// 1 is lines, 2 symbols and 3 both.
    int format = 3;
};

struct GraphScaleSpec {
    /// The lower and upper limits of a manual scale.
    std::optional<std::array<double, 2>> limits;
    /// A cell's format byte. The default is General.
    int format = 0x71;
};

/// A graph, with the codes of 1-2-3 release 2.
struct GraphSpec {
    enum Type { Xy = 0, Bar = 1, Pie = 2, Line = 4, StackedBar = 5, HighLow = 7 };

    /// A graph without a name is the current one.
    std::string name;
    int type = Bar;
    GraphCells x;
    /// The ranges A to F.
    std::vector<GraphSeriesSpec> series;
    std::string title;
    std::string secondTitle;
    std::string xTitle;
    std::string yTitle;
    /// 1 is horizontal, 2 vertical and 3 both.
    int grid = 0;
    GraphScaleSpec xScale;
    GraphScaleSpec yScale;
    int skip = 1;
};

/// Returns what follows the type and length in a graph's record of 1-2-3 release 2.
std::string graphData(const GraphSpec& graph);

/// Returns the same for Symphony's record 40. The graph must have a name.
std::string symphonyGraphData(const GraphSpec& graph);

/// Returns the same for Quattro Pro for DOS, whose ranges have sheets from release 5 on.
std::string quattroProGraphData(const GraphSpec& graph, bool hasSheets);

struct RecordSpec {
    int type = 0;
    std::string data;
};

/// Returns the records of a graph of 1-2-3 release 3, of which the first is the main one. Here the
/// graph's type and its series' formats are that release's codes.
std::vector<RecordSpec> release3GraphRecords(const GraphSpec& graph, int number);

/// Returns the record that gives graph `number` of release 3 a range with a hidden name.
RecordSpec hiddenRangeRecord(int number, const std::string& name, const GraphCells& cells);

/// Adds a graph to a worksheet, as record 2E if it has a name and otherwise as 2D.
WorksheetBuilder& addGraph(WorksheetBuilder& sheet, const GraphSpec& graph);

/// Builds a worksheet with four quarters in A2:A5, their sales in B2:B5 and their costs in C2:C5.
/// It has the bar graph SALES, the pie SHARES, and a current line graph.
std::string worksheetWithGraphs();

/// Builds a small file with a graph for each other layout of graph records: Symphony, Quattro Pro
/// for DOS and 1-2-3 release 3.
std::vector<std::string> otherWorksheetsWithGraphs();

} // namespace relic::test
