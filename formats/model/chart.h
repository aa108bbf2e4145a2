#pragma once

#include "formats/model/workbook.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace relic {

enum class ChartType {
    /// No data could be read. The chart then holds a doubt that says why, and at most a name and
    /// titles.
    None,
    Bar,
    StackedBar,
    Line,
    /// Some series are bars and others are lines.
    Mixed,
    Xy,
    /// A pie has one series.
    Pie,
    /// The series in positions 0 to 3 are the high, low, close and open, and any of them may be
    /// missing. Further series are bars or lines, as in a mixed chart.
    HighLow,
    /// The series are filled bands, each stacked on the one before.
    Area,
};

/// Where a data label stands from its point.
enum class LabelPlace { Centre, Right, Below, Left, Above };

struct ChartSeries {
    /// The series' legend, or else the letter of its range.
    std::string name;
    /// There is one value for each category or x value, and it is unset where the series has a
    /// gap. A stacked bar's value is its own part, not the running total.
    std::vector<std::optional<Decimal>> values;
    /// Whether the name is a legend that the graph shows.
    bool hasLegend = false;
    /// The series' place among the program's ranges, from 0 for A. It picks the pen and the symbol.
    unsigned position = 0;
    /// This counts only in a mixed or high-low chart.
    bool isBar = false;
    /// These two count only for a series that is drawn as points.
    bool hasLines = true;
    bool hasSymbols = true;
    bool isOnSecondAxis = false;
    /// There are no data labels, or one for each value, which may be empty.
    std::vector<std::string> labels;
    LabelPlace labelPlace = LabelPlace::Above;

    /// The cells that the values, the labels and the name were taken from, with their sheet's name.
    /// A range is set only if it lies in one row or column, and has one cell for each value, in
    /// order. It may stop short of the gaps at the end.
    std::optional<Reference> valueCells;
    std::optional<Reference> labelCells;
    std::optional<Reference> nameCell;
};

struct ChartAxis {
    /// The ends of a manual scale. An end that is unset is chosen to suit the values. If both are
    /// set, the minimum is the smaller.
    std::optional<Decimal> minimum;
    std::optional<Decimal> maximum;
    bool isLogarithmic = false;
    NumberFormat format;
    /// Whether lines cross the plot at this axis's ticks.
    bool hasGrid = false;
};

struct PieSlice {
    /// The author's number for the slice's colour or hatch, so that slices with one number look
    /// alike. If it is unset, the slice's position picks the pen.
    std::optional<unsigned> shade;
    bool isPulledOut = false;
};

/// The most by which a value that was measured in a picture can differ from the true one.
struct Precision {
    Decimal amount;
    /// On a logarithmic axis the amount is a percentage of the value.
    bool isPercent = false;
};

/// The data and settings of a graph, with no coordinates.
struct Chart {
    /// The label of each category or slice, which may be empty.
    using Categories = std::vector<std::string>;
    using XValues = std::vector<Decimal>;

    /// The name that the graph has in its workbook.
    std::string name;
    ChartType type = ChartType::None;
    std::string title;
    std::string secondTitle;
    std::string xTitle;
    std::string yTitle;
    std::string secondYTitle;
    /// All series share these. An XY chart has x values, and every other type has categories.
    std::variant<Categories, XValues> x;
    /// The cells that `x` was taken from, under the same rule as ChartSeries::valueCells.
    std::optional<Reference> xCells;
    std::vector<ChartSeries> series;
    /// A pie has one for each value, or none if its author chose nothing.
    std::vector<PieSlice> slices;

    /// Of the x axis of a chart with categories, only the grid counts.
    ChartAxis xAxis;
    ChartAxis yAxis;
    ChartAxis secondYAxis;
    /// Only one category in this many is labelled, starting with the first.
    unsigned labelSkip = 1;
    /// In a horizontal chart the x axis runs down the side, and bars lie level.
    bool isHorizontal = false;

    /// The precisions of the series' values and of the x values. Each is unset for exact numbers.
    std::optional<Precision> precision;
    std::optional<Precision> xPrecision;
    /// Each is a way in which the data may be incomplete. They concern only outputs that are made
    /// from the chart, so they are not in the document's report.
    std::vector<std::string> doubts;
};

} // namespace relic
