#include "render/chart_table.h"

#include <fmt/core.h>

#include <stdexcept>

namespace relic {
namespace {

std::string nameOf(ChartType type) {
    switch (type) {
    case ChartType::None:
        return "none";
    case ChartType::Bar:
        return "bar";
    case ChartType::StackedBar:
        return "stacked bar";
    case ChartType::Line:
        return "line";
    case ChartType::Mixed:
        return "mixed";
    case ChartType::Xy:
        return "XY";
    case ChartType::Pie:
        return "pie";
    case ChartType::HighLow:
        return "high-low";
    case ChartType::Area:
        return "area";
    }
    throw std::logic_error("unknown chart type");
}

std::string describe(const std::optional<Precision>& precision) {
    return precision ? precision->amount.plain() + (precision->isPercent ? "%" : "") : "";
}

void appendRow(Sheet& sheet, std::vector<CellValue> values) {
    const std::uint32_t row = sheet.cells.empty() ? 0 : sheet.cells.back().row + 1;
    std::uint32_t column = 0;
    for (CellValue& value : values) {
        sheet.cells.push_back({row, column++, std::move(value)});
    }
}

/// A label stays as it is written, except that one such as -5 becomes a number, which the CSV does
/// not guard with a quote.
CellValue cellOf(const std::string& label) {
    const std::optional<Decimal> number = Decimal::parse(label);
    return number && number->isNegative() ? CellValue(*number) : CellValue(label);
}

CellValue cellOf(const std::optional<Decimal>& value) {
    return value ? CellValue(*value) : CellValue();
}

Sheet textTable(const Drawing& drawing) {
    Sheet sheet;
    appendRow(sheet, {"text in the picture (no data could be read)", "position from left",
                      "position from top"});
    for (const Item& item : drawing.items) {
        if (const auto* text = std::get_if<Text>(&item.mark)) {
            appendRow(sheet, {text->content, Decimal::of(text->placement.x0),
                              Decimal::of(text->placement.y0)});
        }
    }
    return sheet;
}

} // namespace

void warnOfGraph(const Chart& chart, const std::string& cause, Report& report) {
    report.warn(chart.name.empty() ? cause : fmt::format("graph {}: {}", chart.name, cause));
}

void warnOfDoubts(const Chart& chart, Report& report) {
    const bool listsTexts = chart.type == ChartType::None && chart.name.empty();
    for (const std::string& doubt : chart.doubts) {
        warnOfGraph(
            chart,
            listsTexts
                ? fmt::format(
                      "no data could be read, because {}; the CSV lists the picture's texts", doubt)
                : doubt,
            report);
    }
}

Sheet dataTable(const Chart& chart) {
    const std::string untitled = chart.type == ChartType::Pie ? "label" : "x";
    std::vector<CellValue> header{chart.xTitle.empty() ? untitled : chart.xTitle};
    for (const ChartSeries& series : chart.series) {
        header.emplace_back(series.name);
    }
    Sheet sheet;
    appendRow(sheet, std::move(header));
    const auto appendRows = [&](const auto& firstColumn) {
        for (std::size_t index = 0; index < firstColumn.size(); ++index) {
            std::vector<CellValue> row{cellOf(firstColumn[index])};
            for (const ChartSeries& series : chart.series) {
                row.push_back(cellOf(series.values.at(index)));
            }
            appendRow(sheet, std::move(row));
        }
    };
    std::visit(appendRows, chart.x);
    return sheet;
}

Sheet chartTable(const Drawing& drawing, const std::vector<Chart>& charts, Report& report) {
    if (charts.empty() && !drawing.items.empty()) {
        throw std::invalid_argument("the drawing was decoded without its chart");
    }
    // A file that could not be decoded at all stands as an empty drawing without a chart.
    const Chart blank{.doubts = {"the picture has neither axes nor a pie"}};
    const Chart& chart = charts.empty() ? blank : charts.front();
    warnOfDoubts(chart, report);
    return chart.type == ChartType::None ? textTable(drawing) : dataTable(chart);
}

std::vector<Property> propertiesOf(const Chart& chart) {
    std::vector<Property> properties{{"graph", chart.name},
                                     {"graph type", nameOf(chart.type)},
                                     {"title", chart.title},
                                     {"second title", chart.secondTitle},
                                     {"x title", chart.xTitle},
                                     {"y title", chart.yTitle},
                                     {"precision", describe(chart.precision)},
                                     {"x precision", describe(chart.xPrecision)}};
    std::erase_if(properties, [](const Property& property) { return property.value.empty(); });
    Report doubts;
    warnOfDoubts(chart, doubts);
    for (const Problem& doubt : doubts.warnings()) {
        properties.push_back({"note on the data", doubt.cause});
    }
    return properties;
}

} // namespace relic
