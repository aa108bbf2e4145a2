#include "formats/workbooks/lucid/formula.h"

#include "base/unicode.h"
#include "formats/model/workbook.h"
#include "formats/reader.h"
#include "formats/workbooks/lucid/body.h"
#include "formats/workbooks/lucid/tandy_charset.h"

#include <fmt/core.h>

#include <map>

namespace relic::lucid {
namespace {

// These are the fields of a term's first byte.
constexpr std::uint8_t termFlag = 0x80;
constexpr std::uint8_t negatedFlag = 0x40;
constexpr std::uint8_t kindMask = 0x38;
constexpr std::uint8_t signMask = 0x07;
enum Kind : std::uint8_t { CellKind = 0x08, NumberKind = 0x10, FunctionKind = 0x20 };

/// Operator number 1 is the first of these characters, and stands for no operator.
constexpr std::string_view signs{"\0+-*/^", 6};
constexpr std::uint8_t absoluteFlag = 0x80;

struct Syntax {
    std::string_view name;
    /// In this pattern f is a file's name, c a cell and t a list of terms. Any other character is
    /// shown in the formula's source, but not stored in its code.
    std::string_view arguments = "t";
};

const std::map<std::uint8_t, Syntax> functions{
    {Parentheses, {""}},   {Rnd, {"RND"}},
    {Sqr, {"SQR"}},        {Log, {"LOG"}},
    {Exp, {"EXP"}},        {Cos, {"COS"}},
    {Sin, {"SIN"}},        {Tan, {"TAN"}},
    {Atn, {"ATN"}},        {Int, {"INT"}},
    {Ref, {"REF", "f,c"}}, {Sum, {"SUM", "c:c"}},
    {Cnt, {"CNT", "c:c"}}, {Tbl, {"TBL", "c,c,c:c"}},
    {Min, {"MIN", "c:c"}}, {Max, {"MAX", "c:c"}},
    {Not, {"NOT"}},        {Unnamed, {"[91]", "f,c,c:c"}},
    {Nul, {"NUL", "c"}},
};

class Parser {
public:
    explicit Parser(ByteView code) : code_(code), reader_(code) {}

    ParsedFormula run() {
        try {
            result_.terms = terms();
            expect('\r');
            result_.source.pop_back();
        } catch (const FormatError&) {
            result_.terms.clear();
            result_.unknown = parsedBytes_ < code_.size()
                                  ? fmt::format("the unknown token {:02X}", code_[parsedBytes_])
                                  : "no end";
            for (const std::uint8_t byte : code_.subspan(parsedBytes_)) {
                result_.source += byte == '\r' ? "" : fmt::format("[{:02X}]", byte);
            }
        }
        return std::move(result_);
    }

private:
    std::uint8_t peek() const { return Reader(reader_).u8(); }

    /// Adds the spelling of what has just been read to the formula's source.
    void accept(std::string_view spelling) {
        result_.source += spelling;
        parsedBytes_ = reader_.offset();
    }

    void require(bool condition) const {
        if (!condition) {
            throw FormatError("unknown token", parsedBytes_);
        }
    }

    void expect(char character) {
        require(reader_.u8() == static_cast<std::uint8_t>(character));
        accept({&character, 1});
    }

    std::vector<Term> terms() {
        std::vector<Term> list;
        while (list.empty() || (peek() & termFlag) != 0) {
            list.push_back(term(list.empty()));
        }
        return list;
    }

    Term term(bool isFirst) {
        const std::uint8_t prefix = reader_.u8();
        const std::size_t sign = (prefix & signMask) - 1U;
        const std::uint8_t kind = prefix & kindMask;
        require((prefix & termFlag) != 0 && sign < signs.size() &&
                (kind == CellKind || kind == NumberKind || kind == FunctionKind));
        Term result{signs[sign], (prefix & negatedFlag) != 0};
        require(isFirst ? sign < 3 : sign > 0);
        accept(std::string(result.sign != 0 ? 1 : 0, result.sign) + (result.isNegated ? "-" : ""));
        if (kind == CellKind) {
            result.cells.push_back(cell());
        } else if (kind == NumberKind) {
            result.number = number();
        } else {
            function(result);
        }
        return result;
    }

    std::string number() {
        std::string digits;
        while (std::string_view("0123456789.").find(static_cast<char>(peek())) !=
               std::string::npos) {
            digits += static_cast<char>(reader_.u8());
        }
        require(Decimal::parse(digits).has_value());
        accept(digits);
        return digits;
    }

    CellCode cell() {
        const std::uint8_t row = reader_.u8();
        const std::uint8_t column = reader_.u8();
        const CellCode code{row, static_cast<std::uint8_t>(column & ~absoluteFlag),
                            (column & absoluteFlag) != 0};
        require(code.column >= 1 && code.column <= columnCount);
        accept(fmt::format("{}{}{}", code.isAbsolute ? "$" : "", columnName(code.column - 1U),
                           row == 0 ? "#" : std::to_string(row)));
        return code;
    }

    void function(Term& result) {
        const auto found = functions.find(reader_.u8());
        require(found != functions.end());
        result.function = Function{found->first};
        if (result.function == Unnamed) {
            result_.unknown = "the unknown function 91";
        }
        accept(std::string(found->second.name) + '(');
        for (const char argument : found->second.arguments) {
            if (argument == 't') {
                result.terms = terms();
            } else if (argument == 'c') {
                result.cells.push_back(cell());
            } else if (argument == 'f') {
                result.file = toUtf8(decodeTandy(reader_.takeUntil(',')));
                accept('"' + result.file + '"');
            } else {
                accept({&argument, 1});
            }
        }
        expect(')');
    }

    ByteView code_;
    Reader reader_;
    /// The number of bytes of code that the formula's source covers so far.
    std::size_t parsedBytes_ = 0;
    ParsedFormula result_;
};

} // namespace

ParsedFormula parseFormula(ByteView code) {
    return Parser(code).run();
}

} // namespace relic::lucid
