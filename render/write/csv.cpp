#include "render/write/csv.h"

#include "formats/model/number_format.h"
#include "render/layout/notice.h"

#include <algorithm>

namespace relic {
namespace {

std::string textField(const std::string& text, bool rawText) {
    const bool looksLikeFormula = text.find_first_of("=+-@\t\r") == 0;
    std::string field = looksLikeFormula && !rawText ? "'" + text : text;
    // Semicolons and tabs are quoted too. Programs that split on them would otherwise start a
    // new, unguarded cell in the middle of the text.
    if (field.find_first_of(",\"\r\n;\t") == std::string::npos) {
        return field;
    }
    std::string quoted = "\"";
    for (const char character : field) {
        quoted.append(character == '"' ? 2 : 1, character);
    }
    return quoted + '"';
}

std::string field(const Cell& cell, const RenderOptions& options) {
    if (options.formulas && cell.formula) {
        return textField(cell.formula->source, options.rawText);
    }
    const auto* number = std::get_if<Decimal>(&cell.value);
    return number != nullptr ? exactNumber(*number, cell.format)
                             : textField(std::get<std::string>(cell.value), options.rawText);
}

} // namespace

Bytes writeCsv(const Sheet& sheet, const RenderOptions& options,
               const std::optional<Problem>& damage) {
    std::size_t rows = 0;
    std::size_t columns = 1;
    for (const Cell& cell : sheet.cells) {
        rows = std::max<std::size_t>(rows, cell.row + 1);
        columns = std::max<std::size_t>(columns, cell.column + 1);
    }
    // Reserving makes a rectangle that is too large for memory fail at once.
    std::string out;
    out.reserve(rows * columns);
    auto next = sheet.cells.begin();
    for (std::size_t row = 0; row < rows; ++row) {
        const std::size_t start = out.size();
        std::size_t column = 0;
        for (; next != sheet.cells.end() && next->row == row; ++next) {
            out.append(next->column - column, ',');
            out += field(*next, options);
            column = next->column;
        }
        out.append(columns - 1 - column, ',');
        // Many readers skip an empty line, which would move every later row up.
        out += out.size() == start ? "\"\"\r\n" : "\r\n";
    }
    if (damage) {
        out += textField(noticeText(*damage), options.rawText) + std::string(columns - 1, ',') +
               "\r\n";
    }
    // Excel reads UTF-8 only after a byte-order mark, and other programs stumble over one.
    if (std::ranges::any_of(asBytes(out), [](std::uint8_t byte) { return byte >= 0x80; })) {
        out.insert(0, "\xEF\xBB\xBF");
    }
    return {out.begin(), out.end()};
}

} // namespace relic
