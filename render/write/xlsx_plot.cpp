#include "render/write/xlsx_plot.h"

#include "base/unicode.h"
#include "render/chart_table.h"
#include "render/series_kind.h"
#include "render/write/xlsx_sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic {
namespace {

using Values = std::vector<std::optional<Decimal>>;

/// Excel allows 255 series, and bars on two axes take two for each.
constexpr std::size_t mostSeries = 127;
constexpr unsigned addedColumnWidth = 14;

SeriesShape shapeOf(const Chart& chart, const ChartSeries& series) {
    if (chart.type == ChartType::Pie) {
        return SeriesShape::Slice;
    }
    switch (kindOf(chart, series)) {
    case SeriesKind::Bars:
        return SeriesShape::Bar;
    case SeriesKind::Band:
        return SeriesShape::Area;
    case SeriesKind::Points:
        return SeriesShape::Line;
    case SeriesKind::High:
    case SeriesKind::Low:
    case SeriesKind::Close:
    case SeriesKind::Open:
        break;
    }
    return SeriesShape::Price;
}

/// Returns one cell of a range that lies in one row or column.
Reference cellOf(const Reference& range, std::size_t index) {
    Reference cell{.first = range.first, .sheet = range.sheet};
    const bool isAcross = range.last && range.last->row == range.first.row;
    (isAcross ? cell.first.column : cell.first.row) += static_cast<std::uint32_t>(index);
    return cell;
}

/// Returns a cell with a number, which is computed by `formula` if there is one.
Cell numberCell(const std::optional<Decimal>& value, std::optional<Expression> formula) {
    if (!value) {
        return {};
    }
    Cell cell{.value = *value, .alignment = Alignment::Right};
    if (formula) {
        cell.formula = std::make_shared<Formula>(Formula{.meaning = std::move(formula)});
    }
    return cell;
}

/// Leaves out the gaps at the end of a series whose range is shorter than the others.
Values withinCells(Values values, const std::optional<Reference>& cells) {
    if (cells) {
        const CellAddress last = cells->last.value_or(cells->first);
        const std::size_t size =
            last.row - cells->first.row + last.column - cells->first.column + 1;
        while (values.size() > size && !values.back()) {
            values.pop_back();
        }
    }
    return values;
}

PlotSeries* findPrice(Plot& plot, SeriesKind kind) {
    const auto found = std::ranges::find_if(plot.series, [&](const PlotSeries& series) {
        return kindOf(*plot.chart, *series.source) == kind;
    });
    return found == plot.series.end() ? nullptr : &*found;
}

bool hasBars(const Plot& plot, bool isOnSecondAxis) {
    return std::ranges::any_of(plot.series, [isOnSecondAxis](const PlotSeries& series) {
        return series.shape == SeriesShape::Bar && series.isOnSecondAxis == isOnSecondAxis;
    });
}

} // namespace

PlotBinder::PlotBinder(const SheetNames& names, std::string sheetName)
    : names_(names), sheet_{.name = std::move(sheetName)} {}

std::optional<Plot> PlotBinder::bind(const Chart& chart, Report& report) {
    const std::size_t count = std::visit([](const auto& x) { return x.size(); }, chart.x);
    if (count == 0 || chart.series.empty()) {
        warnOfGraph(chart, "it has no values, so the XLSX has no chart of it", report);
        return std::nullopt;
    }
    if (chart.series.size() > mostSeries || nextHeading_.row + count >= xlsxRowCount) {
        warnOfGraph(chart, "it has too many values for a chart in XLSX", report);
        return std::nullopt;
    }
    Plot plot{.chart = &chart};
    bindX(plot);
    for (const ChartSeries& series : chart.series) {
        const SeriesShape shape = shapeOf(chart, series);
        plot.series.push_back(
            {.source = &series,
             .shape = shape,
             .isOnSecondAxis = series.isOnSecondAxis,
             .numbers = bindNumbers(series.name, withinCells(series.values, series.valueCells),
                                    series.valueCells, shape),
             .nameReference = referenceTo(series.nameCell, 1).value_or(""),
             .labelReference = referenceTo(series.labelCells, count).value_or("")});
    }
    bindSpread(plot);
    if (hasBars(plot, false) && hasBars(plot, true)) {
        if (chart.type == ChartType::StackedBar) {
            warnOfGraph(chart, "in XLSX the stacks of its second axis cover those of the first",
                        report);
        } else {
            plot.blankReference = addColumn("Room for bars", std::vector<Cell>(count));
        }
    }
    if (nextHeading_.column > 0) {
        sheet_.cells.push_back({nextHeading_.row - 1, 0, chart.name});
        // An empty row and the next chart's name come before the next headings.
        nextHeading_ = {.row = nextHeading_.row + static_cast<std::uint32_t>(count) + 3};
    }
    return plot;
}

std::optional<XlsxSheet> PlotBinder::finish(Report& report) {
    if (sheet_.cells.empty()) {
        return std::nullopt;
    }
    sheet_.sortCells();
    SheetNames byXlsxName;
    for (const auto& [original, entry] : names_) {
        byXlsxName.try_emplace(entry.second, entry);
    }
    return convertSheet(sheet_, sheet_.name, byXlsxName, report);
}

/// Refers to a cell by its sheet's XLSX name. The original name may be empty, which in a formula
/// would mean the added sheet.
Expression PlotBinder::linkTo(const Reference& range, std::size_t index) const {
    Reference cell = cellOf(range, index);
    cell.sheet = names_.at(range.sheet).second;
    return Expression::of(std::move(cell));
}

/// Returns the reference to a range, if that is one row or column of `count` cells, in order.
std::optional<std::string> PlotBinder::referenceTo(const std::optional<Reference>& cells,
                                                   std::size_t count) const {
    if (!cells || !names_.contains(cells->sheet)) {
        return std::nullopt;
    }
    const CellAddress last = cells->last.value_or(cells->first);
    const CellAddress expected = cellOf(*cells, count - 1).first;
    if (last.row != expected.row || last.column != expected.column) {
        return std::nullopt;
    }
    return spellRange(names_.at(cells->sheet).second, *cells);
}

/// Whether all programs would plot `values` from these cells. Some take text for 0 and others for a
/// gap, which look alike only in a filled shape.
bool PlotBinder::plotsRightly(const Reference& cells, const Values& values,
                              SeriesShape shape) const {
    const bool isFilled = shape != SeriesShape::Line && shape != SeriesShape::Price;
    const Sheet& sheet = *names_.at(cells.sheet).first;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const CellAddress address = cellOf(cells, index).first;
        const Cell* cell = sheet.find(address.row, address.column);
        const std::optional<Decimal>& value = values[index];
        const bool isEmpty = cell == nullptr || (cell->isBlank() && !cell->formula);
        const auto* number = isEmpty ? nullptr : std::get_if<Decimal>(&cell->value);
        const bool isRight = number != nullptr ? value == *number
                             : isFilled        ? value.value_or(Decimal()) == Decimal()
                                               : isEmpty && !value;
        if (!isRight) {
            return false;
        }
    }
    return true;
}

NumberRange PlotBinder::bindNumbers(const std::string& heading, const Values& values,
                                    const std::optional<Reference>& cells, SeriesShape shape) {
    const std::optional<std::string> reference = referenceTo(cells, values.size());
    if (reference && plotsRightly(*cells, values, shape)) {
        return {*reference, values};
    }
    std::vector<Cell> column;
    for (const std::optional<Decimal>& value : values) {
        std::optional<Expression> link;
        // A bar's test is whether the cell gives the value when text counts as 0.
        if (reference && plotsRightly(cellOf(*cells, column.size()), {value}, SeriesShape::Bar)) {
            link = Expression::asNumber(linkTo(*cells, column.size()));
        }
        column.push_back(numberCell(value, std::move(link)));
    }
    return {addColumn(heading, std::move(column)), values};
}

/// Returns the format that all numbers in a range have, if there is one.
std::optional<NumberFormat> PlotBinder::sharedFormat(const Reference& cells,
                                                     std::size_t count) const {
    std::optional<NumberFormat> format;
    for (std::size_t index = 0; index < count; ++index) {
        const CellAddress address = cellOf(cells, index).first;
        const Cell* cell = names_.at(cells.sheet).first->find(address.row, address.column);
        if (cell != nullptr && std::holds_alternative<Decimal>(cell->value)) {
            if (format && *format != cell->format) {
                return std::nullopt;
            }
            format = cell->format;
        }
    }
    return format.value_or(NumberFormat());
}

void PlotBinder::bindX(Plot& plot) {
    const Chart& chart = *plot.chart;
    const std::string heading = chart.xTitle.empty() ? "X" : chart.xTitle;
    if (const auto* x = std::get_if<Chart::XValues>(&chart.x)) {
        plot.xReference =
            bindNumbers(heading, {x->begin(), x->end()}, chart.xCells, SeriesShape::Line).reference;
    } else {
        bindCategories(plot, heading);
    }
}

void PlotBinder::bindCategories(Plot& plot, const std::string& heading) {
    const Chart& chart = *plot.chart;
    const auto& labels = std::get<Chart::Categories>(chart.x);
    if (std::ranges::all_of(labels, &std::string::empty)) {
        return;
    }
    // LibreOffice shows numbers and dates in the one format of the axis, and a pie has no axis.
    if (const std::optional<std::string> reference = referenceTo(chart.xCells, labels.size())) {
        const std::optional<NumberFormat> format = sharedFormat(*chart.xCells, labels.size());
        if (format && (chart.type != ChartType::Pie || format == NumberFormat())) {
            plot.xReference = *reference;
            plot.categoryFormat = *format;
            return;
        }
    }
    std::vector<Cell> column;
    column.reserve(labels.size());
    for (const std::string& label : labels) {
        column.push_back({.value = label});
    }
    plot.xReference = addColumn(heading, std::move(column));
}

void PlotBinder::bindSpread(Plot& plot) {
    PlotSeries* high = findPrice(plot, SeriesKind::High);
    const PlotSeries* low = findPrice(plot, SeriesKind::Low);
    if (high == nullptr || low == nullptr) {
        return;
    }
    const ChartSeries& highs = *high->source;
    const ChartSeries& lows = *low->source;
    const std::size_t count = highs.values.size();
    const auto operand = [this, count](const ChartSeries& series, std::size_t index) {
        return referenceTo(series.valueCells, count)
                   ? linkTo(*series.valueCells, index)
                   : Expression{.text = fmt::format("{}", series.values[index]->toDouble())};
    };
    Values spreads(count);
    std::vector<Cell> column(count);
    for (std::size_t index = 0; index < count; ++index) {
        if (!highs.values[index] || !lows.values.at(index)) {
            continue;
        }
        const double spread = highs.values[index]->toDouble() - lows.values[index]->toDouble();
        if (std::isfinite(spread)) {
            spreads[index] = Decimal::of(spread);
            column[index] =
                numberCell(spreads[index], Expression::arithmetic(operand(highs, index), "-",
                                                                  operand(lows, index)));
        }
    }
    high->spread = {addColumn("High less low", std::move(column)), std::move(spreads)};
}

/// Adds a column to the current chart's block, and returns the reference to its cells.
std::string PlotBinder::addColumn(const std::string& heading, std::vector<Cell> cells) {
    CellAddress address = nextHeading_;
    ++nextHeading_.column;
    sheet_.columnWidths.resize(
        std::max<std::size_t>(sheet_.columnWidths.size(), address.column + 1), addedColumnWidth);
    sheet_.cells.push_back({address.row, address.column, heading});
    const CellAddress first{address.row + 1, address.column};
    for (Cell& cell : cells) {
        cell.row = ++address.row;
        cell.column = address.column;
        if (!cell.isBlank()) {
            sheet_.cells.push_back(std::move(cell));
        }
    }
    return spellRange(sheet_.name, {first, address}).value();
}

} // namespace relic
