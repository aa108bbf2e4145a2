#pragma once

#include "tests/builders/binary.h"

namespace relic::test {

/// Writes a worksheet of 1-2-3 release 2. Rows and columns count from 0.
class WorksheetBuilder {
public:
    /// This format byte means a protected cell in the sheet's default format.
    static constexpr int usual = 0xFF;

    WorksheetBuilder& record(int type, const std::string& data);
    WorksheetBuilder& width(int column, int characters);
    /// Adds a label. `text` includes the alignment prefix.
    WorksheetBuilder& label(int row, int column, const std::string& text, int format = usual);
    WorksheetBuilder& number(int row, int column, double value, int format = usual);
    /// Adds a formula. `code` is in reverse Polish order, without the end opcode.
    WorksheetBuilder& formula(int row, int column, const std::string& code, double result);
    WorksheetBuilder& textResult(int row, int column, const std::string& text);

    // The next four functions encode the operands of formulas.
    static std::string constant(double value);
    static std::string cell(int row, int column);
    static std::string range(int row, int column, int lastRow, int lastColumn);
    static std::string text(const std::string& characters);

    std::string finish() const;

private:
    std::string place(int row, int column, int format);

    std::string records_;
    int lastRow_ = 0;
    int lastColumn_ = 0;
};

/// Builds a workbook of 1-2-3 release 3, whose sheets each hold one label.
std::string workbookOf(std::initializer_list<std::string> labels);

} // namespace relic::test
