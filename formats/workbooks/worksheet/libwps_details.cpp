#include "base/unicode.h"
#include "formats/workbooks/worksheet/lotus_formula.h"
#include "formats/workbooks/worksheet/make_workbook.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {
namespace {

/// In every family this opcode comes before a text in a formula.
constexpr char textOpcode = 6;

/// Reduces a text to what every code page agrees on: its printable ASCII, and where else it has
/// characters. libwps makes one character of each byte, and drops control codes.
std::u32string outlineOf(std::u32string text) {
    std::erase_if(text, [](char32_t character) { return character < ' ' || character == 0x7F; });
    std::ranges::replace_if(
        text, [](char32_t character) { return character > '~'; }, replacementCharacter);
    return text;
}

/// Finds the bytes that libwps made a formula's text from, and leaves `code` after them.
std::optional<ByteView> findText(const std::string& decoded, bool isCounted, ByteView& code) {
    // The opcode's value also occurs within numbers and references, but not this often.
    constexpr int maxCandidates = 64;
    const std::u32string outline = outlineOf(fromUtf8(decoded));
    for (int count = 0; count < maxCandidates && !outline.empty(); ++count) {
        const std::size_t at = asText(code).find(textOpcode);
        if (at == std::string_view::npos || at + 1 == code.size()) {
            break;
        }
        code = code.subspan(at + 1);
        const ByteView text = isCounted ? counted(code) : untilNul(code);
        if (outlineOf({text.begin(), text.end()}) == outline) {
            code = code.subspan(text.size());
            return text;
        }
    }
    return std::nullopt;
}

class FormulaMaker {
public:
    FormulaMaker(const std::vector<std::string>& libwpsNames, const Workbook& workbook,
                 bool hasCountedText, TextDecoder& decoder)
        : hasCountedText_(hasCountedText), decoder_(decoder) {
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
                if (const std::optional<ByteView> text =
                        findText(token.text, hasCountedText_, code)) {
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

    bool hasCountedText_;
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
    FormulaMaker formulas(details.sheetNames, workbook, book.hasCountedText, decoder);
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
