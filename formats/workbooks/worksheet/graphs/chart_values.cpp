#include "formats/workbooks/worksheet/graphs/chart_values.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace relic::worksheet::graphs {
namespace {

/// What a range holds when it is read as numbers.
struct Numbers {
    std::vector<std::optional<Decimal>> values;
    std::size_t numberCount = 0;
    std::size_t labelCount = 0;
};

struct PlottedSeries {
    const SeriesDefinition* definition;
    Block block;
    Numbers numbers;
};

class ValueReader {
public:
    ValueReader(const Definition& graph, GraphCells& cells, Chart& chart)
        : graph_(graph), cells_(cells), chart_(chart) {}

    /// Returns why there is nothing to draw, or empty text if there is something.
    std::string read() {
        chart_.type = graph_.type;
        findSeries();
        if (series_.empty()) {
            return whyNoSeries();
        }
        x_ = blockOf(graph_.x, "range X");
        countPoints();
        for (PlottedSeries& series : series_) {
            series.numbers = numbersOf(series.block, end_);
        }
        const auto hasNumbers = [](const PlottedSeries& one) {
            return one.numbers.numberCount > 0;
        };
        if (std::ranges::none_of(series_, hasNumbers)) {
            return "its ranges hold no numbers";
        }
        if (chart_.type != ChartType::Xy || !readXValues()) {
            readCategories();
        }
        if (first_ == end_) {
            return "none of its points has both an x and a y value";
        }
        if (x_) {
            chart_.xCells = cells_.referenceTo(*x_, first_, end_ - first_);
            checkOrder(*x_, "range X");
        }
        for (const PlottedSeries& series : series_) {
            addSeries(series);
        }
        readSlices();
        return "";
    }

private:
    static std::string nameOf(const SeriesDefinition& series) {
        return "range " + columnName(series.position);
    }

    std::optional<Block> blockOf(const std::optional<Range>& range, const std::string& name) {
        if (!range) {
            return std::nullopt;
        }
        std::string problem;
        const std::optional<Block> block = cells_.blockOf(*range, graph_.rowCount, problem);
        if (!problem.empty()) {
            chart_.doubts.push_back(fmt::format("its {} {}", name, problem));
        }
        return block;
    }

    void checkOrder(const Block& block, const std::string& name) {
        if (block.dependsOnOrder(end_)) {
            chart_.doubts.push_back(fmt::format(
                "its {} has several rows and columns, and is read column by column", name));
        }
    }

    void findSeries() {
        for (const SeriesDefinition& series : graph_.series) {
            if (graph_.type == ChartType::Pie && series.position > 0) {
                break;
            }
            if (const std::optional<Block> block = blockOf(series.values, nameOf(series))) {
                series_.push_back({&series, *block});
            }
        }
    }

    std::string whyNoSeries() const {
        if (graph_.series.empty()) {
            return "it has no data range";
        }
        return chart_.doubts.empty() ? "it is a pie without a range A" : chart_.doubts.back();
    }

    /// The longest data range gives the number of points, but none is read past the last cell.
    void countPoints() {
        std::uint64_t longest = 0;
        std::uint64_t used = x_ ? cells_.usedSize(*x_) : 0;
        for (const PlottedSeries& series : series_) {
            longest = std::max(longest, series.block.size());
            used = std::max(used, cells_.usedSize(series.block));
        }
        const std::uint64_t count = std::min(longest, used);
        if (count > maxPoints) {
            chart_.doubts.push_back(
                fmt::format("only the first {} cells of each of its ranges are read", maxPoints));
        }
        end_ = std::min<std::size_t>(count, maxPoints);
    }

    /// As in 1-2-3, a label counts as 0, and an empty cell, ERR and NA are gaps.
    Numbers numbersOf(const Block& block, std::size_t count) {
        Numbers result;
        const std::size_t filled = std::min<std::uint64_t>(count, block.size());
        cells_.countReads(count - filled);
        result.values.resize(count);
        for (std::size_t index = 0; index < filled; ++index) {
            const Cell* cell = cells_.read(block.at(index));
            if (cell == nullptr) {
                continue;
            }
            if (const auto* number = std::get_if<Decimal>(&cell->value)) {
                result.values[index] = *number;
                ++result.numberCount;
            } else if (const auto& text = std::get<std::string>(cell->value);
                       text != "ERR" && text != "NA") {
                result.values[index] = Decimal();
                ++result.labelCount;
            }
        }
        return result;
    }

    std::vector<std::string> textsOf(const std::optional<Block>& block) {
        std::vector<std::string> texts(end_ - first_);
        for (std::size_t index = first_; block && index < end_ && index < block->size(); ++index) {
            texts[index - first_] = cells_.readText(block->at(index));
        }
        return texts;
    }

    bool hasValueAt(std::size_t index) const {
        return std::ranges::any_of(series_, [index](const PlottedSeries& series) {
            return series.numbers.values[index].has_value();
        });
    }

    /// Points that have neither a value nor a category are cut from the end, because templates name
    /// far more cells than are filled.
    void readCategories() {
        Chart::Categories categories = textsOf(x_);
        while (!hasValueAt(end_ - 1) &&
               (categories[end_ - 1].empty() || chart_.type == ChartType::Pie)) {
            --end_;
        }
        categories.resize(end_);
        chart_.x = std::move(categories);
    }

    /// If there are no x values, it makes the chart into lines and returns false.
    bool readXValues() {
        const Numbers x = x_ ? numbersOf(*x_, end_) : Numbers();
        if (x.numberCount == 0) {
            chart_.type = ChartType::Line;
            chart_.doubts.emplace_back("it is an XY graph without numbers in range X, so its "
                                       "points are evenly spaced");
            return false;
        }
        if (x.labelCount > 0) {
            chart_.doubts.emplace_back("its range X holds labels, which count as 0");
        }
        dropValuesWithoutX(x);
        while (first_ < end_ && !hasValueAt(first_)) {
            ++first_;
        }
        while (first_ < end_ && !hasValueAt(end_ - 1)) {
            --end_;
        }
        // An empty row breaks the lines. It stays as a gap, at the x value of the point before it.
        Chart::XValues values;
        for (std::size_t index = first_; index < end_; ++index) {
            values.push_back(x.values[index].value_or(values.empty() ? Decimal() : values.back()));
        }
        chart_.x = std::move(values);
        return true;
    }

    void dropValuesWithoutX(const Numbers& x) {
        for (std::size_t index = 0; index < end_; ++index) {
            if (!x.values[index] && hasValueAt(index)) {
                droppedPoints_.push_back(index);
                for (PlottedSeries& series : series_) {
                    series.numbers.values[index].reset();
                }
            }
        }
        if (!droppedPoints_.empty()) {
            chart_.doubts.push_back(
                fmt::format("its range X has no value for {} of its points, which are left out",
                            droppedPoints_.size()));
        }
    }

    void addSeries(const PlottedSeries& plotted) {
        const SeriesDefinition& definition = *plotted.definition;
        const std::string name = nameOf(definition);
        if (plotted.numbers.numberCount == 0 && plotted.numbers.labelCount > 0) {
            chart_.doubts.push_back(
                fmt::format("its {} holds only labels, which count as 0", name));
        }
        checkOrder(plotted.block, name);
        const auto values = std::span(plotted.numbers.values).subspan(first_, end_ - first_);
        ChartSeries series{.values = {values.begin(), values.end()},
                           .position = definition.position,
                           .isBar = definition.isBar,
                           .hasLines = definition.hasLines,
                           .hasSymbols = definition.hasSymbols,
                           .labelPlace = definition.labelPlace};
        // Live cells would bring back the values that were left out.
        const auto isKept = [this](std::size_t index) { return index >= first_ && index < end_; };
        if (std::ranges::none_of(droppedPoints_, isKept)) {
            series.valueCells = cells_.referenceTo(plotted.block, first_, values.size());
        }
        if (chart_.type != ChartType::Pie) {
            series.isOnSecondAxis = definition.isOnSecondAxis;
            addLabels(definition, series);
        }
        chart_.series.push_back(std::move(series));
    }

    void addLabels(const SeriesDefinition& definition, ChartSeries& series) {
        const std::string name = "range of data labels for " + columnName(definition.position);
        const std::optional<Block> block = blockOf(definition.labels, name);
        if (!block) {
            return;
        }
        std::vector<std::string> labels = textsOf(block);
        if (!std::ranges::all_of(labels, &std::string::empty)) {
            checkOrder(*block, name);
            series.labelCells = cells_.referenceTo(*block, first_, labels.size());
            series.labels = std::move(labels);
        }
    }

    void readSlices() {
        constexpr unsigned pulledOut = 100;
        constexpr double largestCode = 1e6;
        const auto shades = std::ranges::find(graph_.series, 1U, &SeriesDefinition::position);
        if (chart_.type != ChartType::Pie || !graph_.hasShadeRange ||
            shades == graph_.series.end()) {
            return;
        }
        const std::optional<Block> block = blockOf(shades->values, nameOf(*shades));
        const Numbers codes = block ? numbersOf(*block, end_) : Numbers();
        if (codes.numberCount == 0) {
            return;
        }
        for (const std::optional<Decimal>& code : codes.values) {
            PieSlice& slice = chart_.slices.emplace_back();
            if (code && !code->isNegative()) {
                const auto whole = static_cast<unsigned>(std::min(code->toDouble(), largestCode));
                slice = {whole % pulledOut, whole >= pulledOut};
            }
        }
    }

    const Definition& graph_;
    GraphCells& cells_;
    Chart& chart_;
    std::vector<PlottedSeries> series_;
    std::optional<Block> x_;
    /// The chart has the positions from `first_` up to `end_` of each range.
    std::size_t first_ = 0;
    std::size_t end_ = 0;
    std::vector<std::size_t> droppedPoints_;
};

} // namespace

Chart readValues(const Definition& graph, GraphCells& cells) {
    Chart chart;
    const std::string whyEmpty = ValueReader(graph, cells, chart).read();
    if (!whyEmpty.empty()) {
        return {.doubts = {whyEmpty}};
    }
    return chart;
}

} // namespace relic::worksheet::graphs
