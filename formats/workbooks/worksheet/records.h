// Nearly all of these worksheets are a run of records, each with a type and a length. libwps
// passes over a file that is cut off, and over some of what cells hold, so they are read here too.

#pragma once

#include "formats/format.h"

#include <map>
#include <tuple>

namespace relic::worksheet {

/// How a file's cell records begin.
enum class Dialect {
    /// Format, column, sheet, row.
    Release2,
    /// Column, sheet, row, style.
    Quattro,
    /// Row, sheet, column.
    Release3,
    /// Only libwps reads its cells.
    Other,
};

struct Variant {
    std::string_view signature;
    std::string_view name;
    Dialect dialect;
    /// How libwps turns a column's width into points.
    double pointsPerCharacter;
};

/// Null if the file is no run of records that we know.
const Variant* variantOf(ByteView head);

/// What libwps leaves out or rounds. Texts are bytes of the file.
struct CellFacts {
    std::optional<double> number;
    /// A label without its prefix, or a formula's result.
    std::optional<ByteView> text;
    /// "ERR" or "NA".
    std::string_view error;
    /// Of its record.
    std::size_t offset = 0;
    bool isRepeated = false;
    bool isProtected = false;
};

struct Records {
    /// The whole records that libwps should see, with an end record.
    Bytes forLibwps;
    /// By sheet, row and column.
    std::map<std::tuple<std::size_t, std::uint32_t, std::uint32_t>, CellFacts> cells;
    /// Of the first sheet, if the dialect tells; otherwise empty.
    std::vector<unsigned> columnWidths;
    bool isProtected = false;
    bool isEncrypted = false;
};

/// The result points into `file`. Damage goes to `report`.
Records readRecords(ByteView file, const Variant& variant, const RecordSink& sink, Report& report);

} // namespace relic::worksheet
