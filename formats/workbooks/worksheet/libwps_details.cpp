#include "formats/workbooks/worksheet/lotus_formula.h"
#include "formats/workbooks/worksheet/make_workbook.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {
namespace {

/// In every family this opcode comes before a text in a formula.
constexpr std::uint8_t textOpcode = 6;

std::string printableAsciiOf(std::string_view text) {
    std::string ascii(text);
    std::erase_if(ascii, [](char byte) { return byte < ' ' || byte > '~'; });
    return ascii;
}

/// Finds the bytes that libwps made a formula's text from, by the ASCII that both have. `code` is
/// left after them.
std::optional<ByteView> findText(const std::string& decoded, ByteView& code) {
    constexpr std::size_t maxSize = 1024;
    const std::string ascii = printableAsciiOf(decoded);
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] != textOpcode) {
            continue;
        }
        const ByteView rest = code.subspan(at + 1, std::min(code.size() - at - 1, maxSize));
        // Quattro Pro for DOS has the length before a text, and the others a NUL after it.
        const bool mayBeCounted = !rest.empty() && rest[0] < rest.size();
        const ByteView counted = mayBeCounted ? rest.subspan(1, rest[0]) : untilNul(rest);
        for (const ByteView text : {untilNul(rest), counted}) {
            if (printableAsciiOf(asText(text)) == ascii) {
                code = code.subspan(at + 1 + text.size());
                return text;
            }
        }
    }
    return std::nullopt;
}

class FormulaMaker {
public:
    FormulaMaker(const std::vector<std::string>& libwpsNames, const Workbook& workbook,
                 TextDecoder& decoder)
        : decoder_(decoder) {
        for (std::size_t index = 0; index < std::min(libwpsNames.size(), workbook.sheets.size());
             ++index) {
            sheetNames_.try_emplace(libwpsNames[index], workbook.sheets[index].name);
        }
    }

    std::shared_ptr<const Formula> make(std::vector<Expression> tokens, const StoredCell& cell) {
        ByteView code = cell.code;
        std::string source = "=";
        for (Expression& token : tokens) {
            if (token.kind == Expression::Kind::Text) {
                // libwps has its own idea of the character set.
                if (const std::optional<ByteView> text = findText(token.text, code)) {
                    token.text = decoder_.decode(*text, cell.charset);
                }
                source += '"' + token.text + '"';
                continue;
            }
            if (token.kind == Expression::Kind::Reference && !token.reference.sheet.empty()) {
                renameSheet(token);
            }
            source += token.text;
        }
        return std::make_shared<Formula>(Formula{source, translateFormula(tokens)});
    }

private:
    void renameSheet(Expression& token) const {
        const auto found = sheetNames_.find(token.reference.sheet);
        if (found == sheetNames_.end()) {
            // The sheet is empty and left out. No formula can be made with this operator.
            token.kind = Expression::Kind::Operator;
            return;
        }
        token.reference.sheet = found->second;
        token.text = found->second + "!" + token.reference.name();
    }

    TextDecoder& decoder_;
    /// Our name for each of libwps's.
    std::map<std::string, std::string> sheetNames_;
};

void warnOfMissingFormulas(const Workbook& workbook, Report& report) {
    std::optional<Place> first;
    std::size_t count = 0;
    for (std::size_t index = 0; index < workbook.sheets.size(); ++index) {
        for (const Cell& cell : workbook.sheets[index].cells) {
            if (cell.isComputed && cell.formula == nullptr && count++ == 0) {
                first = {index, cell.row, cell.column};
            }
        }
    }
    if (count == 1) {
        report.warn(fmt::format("the formula in {} is not read; its stored result is shown",
                                describe(*first, workbook)));
    } else if (count > 1) {
        report.warn(
            fmt::format("{} formulas are not read, from {} on; their stored results are shown",
                        count, describe(*first, workbook)));
    }
}

} // namespace

void addLibwpsDetails(const StoredWorkbook& book, LibwpsWorkbook details, TextDecoder& decoder,
                      Workbook& workbook) {
    FormulaMaker formulas(details.sheetNames, workbook, decoder);
    for (auto& [place, detail] : details.cells) {
        const auto found = book.cells.find(place);
        if (found == book.cells.end()) {
            book.report.warn(fmt::format("{}: only libwps finds it, and it is not shown",
                                         describe(place, workbook)));
            continue;
        }
        const StoredCell& stored = found->second;
        Cell* cell = place.sheet < workbook.sheets.size()
                         ? workbook.sheets[place.sheet].find(place.row, place.column)
                         : nullptr;
        if (cell == nullptr) {
            continue;
        }
        if (!stored.alignment && detail.alignment) {
            cell->alignment = *detail.alignment;
        }
        if (stored.format.isCustom) {
            cell->format = std::move(detail.format);
        }
        if (stored.isFormula && !detail.formula.empty()) {
            cell->formula = formulas.make(std::move(detail.formula), stored);
        }
    }
    warnOfMissingFormulas(workbook, book.report);
}

} // namespace relic::worksheet
