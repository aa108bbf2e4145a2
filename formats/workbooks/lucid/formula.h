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
    /// It seems to look something up in another sheet.
    Unnamed,
    Nul = 0x95,
};

/// Counted from 1. Row 0 is the database's current record.
struct CellCode {
    std::uint8_t row;
    std::uint8_t column;
    bool isAbsolute;
};

/// An operand with the operator before it. It is a number, a function, or else a cell.
struct Term {
    /// One of + - * / ^, or 0 for none.
    char sign = 0;
    bool isNegated = false;
    std::string number;
    std::optional<Function> function;
    /// The other sheet that a function names.
    std::string file;
    /// The cell, or a function's.
    std::vector<CellCode> cells;
    /// A function's argument.
    std::vector<Term> terms;
};

struct ParsedFormula {
    /// Empty if the code could not be read.
    std::vector<Term> terms;
    /// With the rest in hex, from where it could not be read.
    std::string source;
    /// The first thing in it that is not known, if any.
    std::string unknown;
};

ParsedFormula parseFormula(ByteView code);

} // namespace relic::lucid
