#pragma once

#include "formats/model/chart.h"
#include "formats/model/drawing.h"
#include "formats/model/raster.h"
#include "formats/model/text_document.h"
#include "formats/model/workbook.h"
#include "formats/report.h"

#include <string>
#include <variant>
#include <vector>

namespace relic {

/// What a format's files hold. An archive is unpacked, and gives no Document. Code that depends on
/// the kind uses a switch without a default, or visits Document::content without a catch-all, so
/// that the compiler names every place that a new kind concerns.
enum class DocumentKind { Drawing, Raster, Workbook, Text, Archive };

/// The kind's name for users: "drawing", "raster", "spreadsheet", "text" or "archive".
std::string_view nameOf(DocumentKind kind);

/// A fact about a file, for `relic info`. Names may repeat.
struct Property {
    std::string name;
    std::string value;
};

/// A decoded file, with no trace of the format it came from.
struct Document {
    std::variant<Drawing, Raster, Workbook, TextDocument> content;
    std::vector<Property> metadata;
    Report report;
    /// A workbook's graphs. A drawing that is a graph has one, if it was asked for.
    std::vector<Chart> charts;
    /// The characters of a raster that is a text screen, with a line feed after each row.
    FixedText screenText;

    /// A document of this kind without content, for a decoder to fill.
    static Document empty(DocumentKind kind);

    DocumentKind kind() const;
};

} // namespace relic
