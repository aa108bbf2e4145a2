#include "render/write/xlsx.h"

#include "base/module.h"
#include "base/unicode.h"
#include "render/chart_table.h"
#include "render/layout/notice.h"
#include "render/write/xlsx_chart.h"
#include "render/write/xlsx_names.h"
#include "render/write/xlsx_sheet.h"
#include "render/write/xlsx_table.h"

#include <algorithm>

namespace relic {
namespace {

enum class ChartPlace { OwnSheet, BesideCells };

Bytes write(const Workbook& workbook, std::span<const Chart> charts, ChartPlace place,
            Report& report) {
    // The workbook's own sheets are named first, so that no added sheet takes a name from them.
    SheetNamer nameFor;
    SheetNames names;
    XlsxBook book;
    for (const Sheet& sheet : workbook.sheets) {
        book.sheets.push_back({.name = nameFor(sheet.name)});
        names.try_emplace(sheet.name, &sheet, book.sheets.back().name);
    }
    for (std::size_t index = 0; index < workbook.sheets.size(); ++index) {
        XlsxSheet& out = book.sheets[index];
        out = convertSheet(workbook.sheets[index], out.name, names, report);
    }
    if (workbook.table) {
        XlsxSheet& out = book.sheets.emplace_back(
            convertSheet(sheetOf(*workbook.table, report), nameFor("Table"), names, report));
        out.hasHeaderRow = true;
    }
    book.definedNames = definedNames(workbook.names, names, report);
    const std::string noticeName = report.damage() ? nameFor("Damaged") : "";

    PlotBinder binder(names, nameFor("Graph data"));
    for (const Chart& chart : charts) {
        const std::optional<Plot> plot =
            chart.type == ChartType::None ? std::nullopt : binder.bind(chart, report);
        if (plot && place == ChartPlace::BesideCells) {
            book.sheets.front().chart = chartXml(*plot, report);
        } else if (plot) {
            book.chartSheets.push_back(
                {nameFor(chart.name.empty() ? "Graph" : chart.name), chartXml(*plot, report)});
        }
    }
    if (std::optional<XlsxSheet> added = binder.finish(report)) {
        book.sheets.push_back(std::move(*added));
    }
    if (report.damage()) {
        book.sheets.insert(
            book.sheets.begin(),
            {.name = noticeName, .cells = {{.value = noticeText(*report.damage())}}});
    }
    return moduleEntry<XlsxModule>().write(book);
}

/// Aligns a table's numbers and their headings to the right, and makes room for its texts.
void arrange(Sheet& table) {
    constexpr std::size_t narrowest = 10;
    constexpr std::size_t widest = 40;
    for (Cell& cell : table.cells) {
        const auto* text = std::get_if<std::string>(&cell.value);
        const std::size_t length = text != nullptr ? fromUtf8(*text).size() : 0;
        table.columnWidths.resize(
            std::max<std::size_t>(table.columnWidths.size(), cell.column + 1));
        unsigned& width = table.columnWidths[cell.column];
        width = std::max(width, static_cast<unsigned>(std::clamp(length + 2, narrowest, widest)));
        cell.alignment = text == nullptr || cell.column > 0 ? Alignment::Right : Alignment::Left;
    }
}

/// Returns the chart with the cells that its data table has for it.
Chart onTable(Chart chart, const Sheet& table) {
    const std::uint32_t lastRow = table.cells.back().row;
    std::uint32_t column = 0;
    chart.xCells = {{1, column}, CellAddress{lastRow, column}, table.name};
    for (ChartSeries& series : chart.series) {
        ++column;
        series.nameCell = {.first = {0, column}, .sheet = table.name};
        series.valueCells = {{1, column}, CellAddress{lastRow, column}, table.name};
        series.labelCells.reset();
    }
    return chart;
}

} // namespace

Bytes writeXlsx(const Workbook& workbook, std::span<const Chart> charts, Report& report) {
    return write(workbook, charts, ChartPlace::OwnSheet, report);
}

Bytes writeXlsx(const Chart& chart, Report& report) {
    Workbook workbook;
    Sheet& table = workbook.sheets.emplace_back(dataTable(chart));
    table.name = "Graph";
    arrange(table);
    const Chart bound = onTable(chart, table);
    return write(workbook, {&bound, 1}, ChartPlace::BesideCells, report);
}

} // namespace relic
