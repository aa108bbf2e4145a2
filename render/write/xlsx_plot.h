// Ties a chart to cells of the XLSX file.

#pragma once

#include "formats/model/chart.h"
#include "formats/report.h"
#include "render/write/xlsx_formula.h"
#include "render/write/xlsx_module.h"

namespace relic {

/// How a series is drawn. A price is the high, low, close or open of a high-low chart.
enum class SeriesShape { Area, Bar, Price, Line, Slice };

/// Numbers, and the XLSX reference to the cells that hold them.
struct NumberRange {
    std::string reference;
    std::vector<std::optional<Decimal>> values;
};

struct PlotSeries {
    const ChartSeries* source = nullptr;
    SeriesShape shape = SeriesShape::Line;
    bool isOnSecondAxis = false;
    /// A spacer has no values, and only keeps a place free among bars.
    bool isSpacer = false;
    NumberRange numbers;
    /// Each of these is empty where the texts come from no cells.
    std::string nameReference;
    std::string labelReference;
    /// For the high of a high-low chart, how far each low is below it.
    std::optional<NumberRange> spread;
};

/// A chart whose numbers all lie in cells.
struct Plot {
    const Chart* chart = nullptr;
    /// This is empty if no category has a label.
    std::string xReference;
    /// The format of those categories that are numbers or dates.
    NumberFormat categoryFormat;
    std::vector<PlotSeries> series;
    /// If bars on two axes stand side by side, these are empty cells, one for each category.
    std::string blankReference;
};

/// Finds the cells for charts. Where the workbook has none that an XLSX chart would plot rightly,
/// it adds them to a sheet of its own, as formulas wherever they have a source.
class PlotBinder {
public:
    /// `sheetName` is the XLSX name of the added sheet.
    PlotBinder(const SheetNames& names, std::string sheetName);

    /// Returns nothing, with a warning, for a chart that XLSX cannot hold.
    std::optional<Plot> bind(const Chart& chart, Report& report);

    /// Returns the added sheet, if any chart needed it.
    std::optional<XlsxSheet> finish(Report& report);

private:
    std::optional<std::string> referenceTo(const std::optional<Reference>& cells,
                                           std::size_t count) const;
    bool plotsRightly(const Reference& cells, const std::vector<std::optional<Decimal>>& values,
                      SeriesShape shape) const;
    NumberRange bindNumbers(const std::string& heading,
                            const std::vector<std::optional<Decimal>>& values,
                            const std::optional<Reference>& cells, SeriesShape shape);
    Expression linkTo(const Reference& range, std::size_t index) const;
    std::optional<NumberFormat> sharedFormat(const Reference& cells, std::size_t count) const;
    void bindX(Plot& plot);
    void bindCategories(Plot& plot, const std::string& heading);
    void bindSpread(Plot& plot);
    std::string addColumn(const std::string& heading, std::vector<Cell> cells);

    const SheetNames& names_;
    /// The name of this sheet is its name in the XLSX file.
    Sheet sheet_;
    /// Each chart has a block of the sheet: its name, a row of headings, and columns of values.
    CellAddress nextHeading_{.row = 1};
};

} // namespace relic
