#pragma once

#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// What libwps knows of a cell that has contents.
struct LibwpsCell {
    /// This is unset if the cell is aligned by the type of its value.
    std::optional<Alignment> alignment;
    NumberFormat format;
    /// The tokens of a formula, as lotus_formula.h describes them.
    std::vector<Expression> formula;
};

struct LibwpsWorkbook {
    /// Whether libwps took the file for a worksheet, and met no fault that it owns up to.
    bool isRead = false;
    /// The names that references use for the sheets.
    std::vector<std::string> sheetNames;
    std::map<Place, LibwpsCell> cells;
    ObjectCounts objects;
};

struct LibwpsModule {
    static constexpr const char* name = "wps";

    /// Reads a worksheet as far as libwps can.
    LibwpsWorkbook (*read)(ByteView file);

    /// Returns a stream of a compound file, or nothing if there is no readable one of that name.
    std::optional<Bytes> (*readStream)(ByteView file, const char* stream);
};

} // namespace relic::worksheet
