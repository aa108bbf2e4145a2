// What the records of any family say, before texts are decoded and libwps adds the formulas.

#pragma once

#include "formats/report.h"
#include "formats/workbooks/worksheet/cell_format.h"
#include "formats/workbooks/worksheet/record.h"
#include "formats/workbooks/worksheet/stored_value.h"

#include <map>

namespace relic::worksheet {

/// Sheets, rows and columns count from 0.
struct Place {
    std::size_t sheet = 0;
    std::uint32_t row = 0;
    std::uint32_t column = 0;

    auto operator<=>(const Place&) const = default;
};

struct StoredCell {
    /// The offset of the cell's record.
    std::size_t offset = 0;
    StoredValue value;
    CellFormat format;
    std::optional<Alignment> alignment;
    /// The code page that the cell's font implies, or null.
    const char* charset = nullptr;
    /// A formula's bytes, if they are in the cell's record.
    ByteView code;
    bool isFormula = false;
    bool isRepeated = false;
    bool isProtected = false;

    /// Applies the character that starts a label, and returns false if it is no such prefix.
    bool applyPrefix(std::uint8_t prefix);
};

struct StoredSheet {
    std::string name;
    /// Widths are in characters, and 0 where the file gives none.
    unsigned defaultWidth = 0;
    std::vector<unsigned> widths;
    std::set<std::uint32_t> hiddenColumns;
    std::set<std::uint32_t> hiddenRows;
    bool isProtected = false;
    bool hidesZeros = false;

    void setWidths(std::uint32_t firstColumn, std::uint32_t lastColumn, unsigned width);
};

struct StoredName {
    std::string name;
    Place first;
    Place last;
};

/// What is wrong with a cell. The warning waits until the cell's sheet has its name.
struct CellProblem {
    Place place;
    std::size_t offset = 0;
    std::string cause;
};

/// The parts of a file that are not cells.
struct ObjectCounts {
    std::size_t charts = 0;
    std::size_t drawings = 0;
    std::size_t notes = 0;
};

enum class Encoding {
    /// A DOS code page that the file does not name.
    Dos,
    /// 1-2-3 release 2 writes LICS, but other programs put a DOS code page in such files.
    LicsOrDos,
    /// A Windows code page that the file does not name.
    Windows,
    Lics,
    /// Works has characters for frames where LICS has gaps.
    WorksLics,
    Lmbcs,
    Utf8,
};

class StoredWorkbook {
public:
    /// The number of columns in every program but Quattro Pro 9.
    static constexpr std::uint32_t usualColumnCount = 256;

    explicit StoredWorkbook(Report& sink) : report(sink) {}

    /// Adds a cell, or notes why it cannot. Throws a FormatError if there is too much text.
    void add(const Place& place, StoredCell cell);

    /// Adds the text that a formula gave, whose record may come before or after the formula's.
    void addTextResult(const Place& place, std::size_t offset, ByteView text);

    /// Notes a record of an unknown type that begins as the record of a cell at `place` would.
    void addUnknown(const Place& place, const Record& record);

    /// Adds a named range, with its corners in any order, unless it points off the sheets.
    void addName(ByteView name, const Place& corner, const Place& opposite);

    /// Joins the text results to their formulas, once all records have been read.
    void finish();

    Report& report;
    std::map<Place, StoredCell> cells;
    std::map<std::size_t, StoredSheet> sheets;
    std::vector<StoredName> names;
    std::vector<CellProblem> problems;
    ObjectCounts objects;
    Encoding encoding = Encoding::Dos;
    /// The optimisation group of LMBCS, or 0 if the file states none.
    std::uint8_t lmbcsGroup = 0;
    /// Quattro Pro for DOS puts a text's length before it, instead of a NUL after it.
    bool hasCountedText = false;
    std::uint32_t columnCount = usualColumnCount;
    /// The offsets of the records that would make libwps give up or go wrong.
    std::set<std::size_t> withheld;

private:
    bool isOnSheet(const Place& place) const;

    std::vector<std::pair<Place, StoredCell>> textResults_;
    std::vector<CellProblem> unknown_;
    std::size_t textSize_ = 0;
};

} // namespace relic::worksheet
