// Nearly all of these worksheets are a run of records, each with a type and a length. libwps
// passes over a file that is cut off, and over some of what cells hold, so they are read here too.

#pragma once

#include "formats/format.h"
#include "formats/workbooks/worksheet/record.h"

#include <map>
#include <tuple>

namespace relic::worksheet {

/// The line of programs that a variant comes from. Works writes Lotus's records, and counts as
/// Lotus.
enum class Family { Lotus, QuattroPro };

/// How a file's cell records begin.
enum class Dialect {
    /// A record begins with format, column, sheet and row.
    Release2,
    /// A record begins with column, sheet, row and style.
    Quattro,
    /// A record begins with row, sheet and column.
    Release3,
    /// Only libwps reads the cells.
    Other,
};

struct Variant {
    std::string_view signature;
    /// The program's name, for `relic info`.
    std::string_view name;
    Program program;
    Family family;
    Dialect dialect;
    /// libwps multiplies a column's width by this to give it in points.
    double pointsPerCharacter;
};

/// The variants that are a plain run of records.
std::span<const Variant> allVariants();

/// The variant whose signature a file starts with, or null if there is none.
const Variant* variantOf(ByteView head);

/// What a cell's records hold that libwps leaves out or rounds. Texts point into the file.
struct CellRecord {
    std::optional<double> number;
    /// A label without its prefix, or a formula's result.
    std::optional<ByteView> text;
    /// This is "ERR" or "NA" for a cell that holds an error, and otherwise empty.
    std::string_view error;
    /// The offset of the cell's record in the file.
    std::size_t offset = 0;
    bool isRepeated = false;
    bool isProtected = false;
};

struct Records {
    std::vector<Record> all;
    /// The whole records that libwps should see, with an end record.
    Bytes forLibwps;
    /// A cell's key is its sheet, row and column.
    std::map<std::tuple<std::size_t, std::uint32_t, std::uint32_t>, CellRecord> cells;
    /// The widths of the first sheet's columns, or none if they are not read in this dialect.
    std::vector<unsigned> columnWidths;
    bool isProtected = false;
    bool isEncrypted = false;
};

/// Reads a worksheet's records. The result points into `file`. Damage goes to `report`.
Records readRecords(ByteView file, const Variant& variant, const RecordSink& sink, Report& report);

} // namespace relic::worksheet
