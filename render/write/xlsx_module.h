// The interface of the xlsx module, which takes a workbook in the terms of libxlsxwriter.

#pragma once

#include "base/bytes.h"
#include "formats/model/workbook.h"

namespace relic {

inline constexpr std::uint32_t xlsxRowCount = 1 << 20;
inline constexpr std::uint32_t xlsxColumnCount = 1 << 14;

struct XlsxStyle {
    /// An empty number format means General.
    std::string numberFormat;
    /// Without an alignment, a cell gets the default for its type.
    std::optional<Alignment> alignment;
    bool isRepeated = false;
    bool wraps = false;
    bool isLocked = true;

    auto operator<=>(const XlsxStyle&) const = default;
};

struct XlsxCell {
    std::uint32_t row = 0;
    std::uint32_t column = 0;
    std::variant<std::string, double> value;
    XlsxStyle style;
    // The formula and the note are empty if the cell has none.
    std::string formula;
    std::string note;
};

struct XlsxColumn {
    /// The width is in characters.
    unsigned width = 0;
    bool isHidden = false;
};

struct XlsxSheet {
    std::string name;
    std::vector<XlsxColumn> columns;
    std::vector<std::uint32_t> hiddenRows;
    bool isProtected = false;
    bool locksEmptyCells = true;
    /// A header row stays in view, and is printed on each page.
    bool hasHeaderRow = false;
    /// The cells are sorted by row and then by column, with at most one for each position.
    std::vector<XlsxCell> cells;
    /// The XML of a chart that stands to the right of `columns`, or nothing.
    std::string chart;
};

struct XlsxChartSheet {
    std::string name;
    /// The XML of the chart that fills the sheet.
    std::string chart;
};

struct XlsxBook {
    std::vector<XlsxSheet> sheets;
    /// These follow the other sheets.
    std::vector<XlsxChartSheet> chartSheets;
    /// The XML element that defines all names, or nothing. The library's own function for names
    /// cuts a reference off at 127 bytes, which two sheet names can exceed.
    std::string definedNames;
};

struct XlsxModule {
    static constexpr const char* name = "xlsx";
    Bytes (*write)(const XlsxBook& book);
};

} // namespace relic
