#pragma once

#include "formats/model/decimal.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace relic {

enum class ChartType {
    /// No data could be read. The chart then holds only a doubt, which says why.
    None,
    Bar,
    StackedBar,
    Line,
    /// Some series are bars and others are lines.
    Mixed,
    Xy,
    Pie,
};

struct ChartSeries {
    std::string name;
    /// There is one value for each category or x value, and it is unset where the series has a
    /// gap. A stacked bar's value is its own part, not the running total.
    std::vector<std::optional<Decimal>> values;
};

/// The most by which a value that was measured in a picture can differ from the true one.
struct Precision {
    Decimal amount;
    /// On a logarithmic axis the amount is a percentage of the value.
    bool isPercent = false;
};

/// The data of a graph, with nothing of its layout.
struct Chart {
    /// The label of each category or slice, which may be empty.
    using Categories = std::vector<std::string>;
    using XValues = std::vector<Decimal>;

    ChartType type = ChartType::None;
    std::string title;
    std::string secondTitle;
    std::string xTitle;
    std::string yTitle;
    /// All series share these. An XY chart has x values, and every other type has categories.
    std::variant<Categories, XValues> x;
    std::vector<ChartSeries> series;
    /// The precisions of the series' values and of the x values. Each is unset for exact numbers.
    std::optional<Precision> precision;
    std::optional<Precision> xPrecision;
    /// Each is a way in which the data may be incomplete. They concern only outputs that hold the
    /// data, so they are not in the document's report.
    std::vector<std::string> doubts;
};

} // namespace relic
