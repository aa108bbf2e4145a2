// A workbook in the very terms of libxlsxwriter.

#pragma once

#include "base/bytes.h"
#include "formats/model/workbook.h"

namespace relic {

struct XlsxStyle {
    /// Empty for General.
    std::string numberFormat;
    /// Unset for that of the cell's type.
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
    // Each of these may be empty.
    std::string formula;
    std::string note;
};

struct XlsxSheet {
    std::string name;
    /// In characters.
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
