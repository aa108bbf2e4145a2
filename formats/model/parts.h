#pragma once

#include "formats/model/document.h"

namespace relic {

/// One sheet or graph of a workbook.
struct Part {
    enum class Kind : std::uint8_t { Sheet, Graph };

    Kind kind = Kind::Sheet;
    /// Sheets and graphs each count from 1.
    std::uint32_t number = 1;
};

/// Whether a document is a workbook with several sheets or a graph, and so has a folder of parts.
inline bool hasParts(const Document& document) {
    const auto* workbook = std::get_if<Workbook>(&document.content);
    return workbook != nullptr && (workbook->sheets.size() > 1 || !document.charts.empty());
}

} // namespace relic
