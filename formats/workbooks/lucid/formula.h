// A formula's code as a tree, and as Lucid spells it.

#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>

namespace relic::lucid {

enum Function : std::uint8_t {
    Parentheses = 0x80,
    Rnd,
    Sqr,
    Log,
    Exp,
    Cos,
    Sin,
    Tan,
    Atn,
    Int,
    Ref,
    Sum,
    Cnt,
    Tbl,
    Min,
    Max,
    Not,
    /// This function's name is not known. It seems to look something up in another sheet.
    Unnamed,
    Nul = 0x95,
};

/// A reference to a cell, whose row and column count from 1. Row 0 is the database's current
/// record.
struct CellCode {
    std::uint8_t row;
    std::uint8_t column;
    bool isAbsolute;
};

/// An operand with the operator before it. It is a number, a function, or else a cell.
struct Term {
    /// The operator is one of + - * / ^, or 0 for none.
    char sign = 0;
    bool isNegated = false;
    std::string number;
    std::optional<Function> function;
    /// The other sheet that a function names.
    std::string file;
    /// The cell that the term refers to, or the cells that its function takes.
    std::vector<CellCode> cells;
    /// The terms that make up a function's argument.
    std::vector<Term> terms;
};

struct ParsedFormula {
    /// There are no terms if the code could not be read.
    std::vector<Term> terms;
    /// The formula as Lucid spells it. Code that could not be read follows in hex.
    std::string source;
    /// Describes the first part of the code that is not known. It is empty if all is known.
    std::string unknown;
};

ParsedFormula parseFormula(ByteView code);

} // namespace relic::lucid
