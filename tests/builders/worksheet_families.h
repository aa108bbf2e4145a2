// Builders for the worksheets that WorksheetBuilder does not write. Sheets, rows and columns count
// from 0.

#pragma once

#include "tests/builders/binary.h"

#include <vector>

namespace relic::test {

/// Encodes a record of any worksheet.
std::string worksheetRecord(int type, const std::string& data = "");

std::string doubleBytes(double value);

/// Writes a worksheet with the records of 1-2-3 release 2, or of Quattro Pro for Windows.
std::string worksheetOf(int version, const std::string& records);

/// Writes a worksheet of Works for Windows.
std::string worksSheetOf(const std::string& records);

/// Encodes a cell of 1-2-3 release 2 and its kin.
std::string release2Cell(int type, int row, int column, const std::string& value,
                         int format = 0xFF);

/// Encodes a cell of Quattro Pro 5, Quattro Pro for Windows or Works for Windows.
std::string styledCell(int type, int sheet, int row, int column, int style,
                       const std::string& value);

/// Writes a workbook of 1-2-3 release 3 or later.
class Release3Builder {
public:
    explicit Release3Builder(int version = 0x1000, int lmbcsGroup = 1)
        : version_(version), lmbcsGroup_(lmbcsGroup) {}

    Release3Builder& record(int type, const std::string& data = "");
    /// The cells that follow are on this sheet.
    Release3Builder& sheet(int index, const std::string& name = "");
    Release3Builder& cell(int type, int row, int column, const std::string& value);
    /// Adds a label. `text` includes the alignment prefix.
    Release3Builder& label(int row, int column, const std::string& text);
    /// Adds a formula whose result is a text. `code` lacks the end opcode.
    Release3Builder& textFormula(int row, int column, const std::string& code,
                                 const std::string& result);
    /// Gives the first columns of a row these format bytes.
    Release3Builder& formats(int row, std::initializer_list<int> codes);

    static std::string tenBytes(double value);

    std::string finish() const;

private:
    int version_;
    int lmbcsGroup_;
    int sheet_ = 0;
    int lastSheet_ = 0;
    std::string records_;
};

/// Wraps a stream of up to 60 KiB in an OLE compound file.
std::string compoundFileOf(const std::string& name, std::string stream);

std::string quattro9Text(const std::string& text);

/// Encodes a column of Quattro Pro 9 from its runs of cells, which start in the first row.
std::string quattro9Column(int column, int rowCount, const std::string& runs,
                           const std::string& textResults = "");
std::string quattro9Sheet(int index, const std::string& name, const std::string& records);

/// Writes a notebook of Quattro Pro 9 with a table of texts, and then `records`.
std::string quattro9Of(const std::vector<std::string>& texts, const std::string& records);

std::string works6Cell(int type, int row, int column, int style, const std::string& value);

/// Writes a workbook of Works 6, with records for the whole of it and for its one sheet, "Sales".
std::string works6Of(const std::string& shared, const std::string& sheet);

/// A small file of each family, which has the label "Rents" and some more.
std::vector<std::string> worksheetOfEachFamily();

} // namespace relic::test
