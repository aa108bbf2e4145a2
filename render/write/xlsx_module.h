// The interface of the xlsx module, which takes a workbook in the terms of libxlsxwriter.

#pragma once

#include "base/bytes.h"
#include "formats/model/workbook.h"

namespace relic {

struct XlsxStyle {
    /// An empty number format means General.
    std::string numberFormat;
    /// Without an alignment, a cell gets the default for its type.
    std::optional<Alignment> alignment;
    bool isRepeated = false;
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

struct XlsxSheet {
    std::string name;
    /// Column widths are in characters.
    std::vector<unsigned> columnWidths;
    bool isProtected = false;
    bool locksEmptyCells = true;
    std::vector<XlsxCell> cells;
};

struct XlsxModule {
    static constexpr const char* name = "xlsx";
    Bytes (*write)(const std::vector<XlsxSheet>& sheets);
};

} // namespace relic
