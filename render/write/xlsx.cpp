#include "render/write/xlsx.h"

#include "base/look_up.h"
#include "base/module.h"
#include "base/unicode.h"
#include "render/layout/notice.h"
#include "render/write/xlsx_formula.h"
#include "render/write/xlsx_module.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace relic {
namespace {

constexpr std::size_t longestName = 31;
constexpr std::size_t longestText = 32'767;

/// Gives sheet names that Excel accepts, no two alike in either letter case.
class SheetNamer {
public:
    std::string operator()(const std::string& wanted) {
        std::u32string stem = fromUtf8(wanted.empty() ? "Sheet" : wanted);
        for (char32_t& character : stem) {
            const bool isForbidden =
                character < U' ' ||
                std::u32string_view(U"[]:*?/\\'").find(character) != std::string::npos;
            character = isForbidden ? U'_' : character;
        }
        for (int count = 1;; ++count) {
            const std::string suffix = count == 1 ? "" : fmt::format(" ({})", count);
            std::string name = toUtf8(stem.substr(0, longestName - suffix.size())) + suffix;
            if (taken_.insert(lowerCase(name)).second) {
                return name;
            }
        }
    }

private:
    /// Excel reserves the sheet name "History".
    std::set<std::string> taken_{"history"};
};

std::string dateCode(const std::vector<DateField>& fields) {
    // Each DateField::Kind, in order, has a short code and a long one.
    using Forms = std::array<const char*, 2>;
    constexpr std::array<Forms, 8> codes{{{"yy", "yyyy"},
                                          {"m", "mm"},
                                          {"mmm", "mmm"},
                                          {"d", "dd"},
                                          {"h", "hh"},
                                          {"mm", "mm"},
                                          {"ss", "ss"},
                                          {"AM/PM", "AM/PM"}}};
    std::string code;
    for (const DateField& field : fields) {
        std::string literal = field.text;
        std::erase(literal, '"');
        code += field.kind == DateField::Kind::Literal
                    ? '"' + literal + '"'
                    : lookUp(codes, field.kind)[field.isLong ? 1 : 0];
    }
    return code;
}

std::string formatCode(const NumberFormat& format) {
    if (format == NumberFormat() || !format.date.empty()) {
        return dateCode(format.date);
    }
    const auto places = static_cast<std::size_t>(format.decimals.value_or(2));
    const std::string code =
        fmt::format("{}{}{}{}{}", format.dollar ? "\\$" : "", format.thousands ? "#,##0" : "0",
                    places > 0 ? "." : "", std::string(places, '0'),
                    format.percent      ? "%"
                    : format.scientific ? "E+00"
                                        : "");
    return format.trailingMinus ? fmt::format("{0}_-;{0}\\-", code) : code;
}

XlsxCell convert(const Cell& cell, const Sheet& sheet, const SheetNames& names, Report& report) {
    XlsxCell out{cell.row, cell.column};
    out.style = {.numberFormat = formatCode(cell.format),
                 .isRepeated = cell.isRepeated,
                 .isLocked = cell.isProtected || !sheet.isProtected};
    const auto* number = std::get_if<Decimal>(&cell.value);
    const bool isNumber = number != nullptr && std::isfinite(number->toDouble());
    if (isNumber) {
        out.value = number->toDouble();
    } else {
        const std::u32string text =
            fromUtf8(number != nullptr ? number->plain() : std::get<std::string>(cell.value));
        out.value = toUtf8(text.substr(0, longestText));
        if (text.size() > longestText) {
            report.warn(fmt::format("cell {}: XLSX holds only the first {} characters",
                                    cellName(cell.row, cell.column), longestText));
        }
    }
    if (cell.alignment != (isNumber ? Alignment::Right : Alignment::Left)) {
        out.style.alignment = cell.alignment;
    }
    if (const Formula* formula = cell.formula.get()) {
        out.formula =
            (formula->meaning ? spellFormula(*formula->meaning, sheet, names) : std::nullopt)
                .value_or("");
        if (out.formula.empty()) {
            out.note = "The stored result of this formula, which has no faithful translation:\n" +
                       toUtf8(fromUtf8(formula->source).substr(0, longestText / 2));
        }
    }
    return out;
}

} // namespace

Bytes writeXlsx(const Workbook& workbook, std::span<const Chart> /*charts*/, Report& report) {
    SheetNamer nameFor;
    SheetNames names;
    std::vector<XlsxSheet> sheets;
    for (const Sheet& sheet : workbook.sheets) {
        sheets.push_back({.name = nameFor(sheet.name),
                          .isProtected = sheet.isProtected,
                          .locksEmptyCells = sheet.protectsEmptyCells || !sheet.isProtected});
        names.try_emplace(sheet.name, &sheet, sheets.back().name);
    }
    auto out = sheets.begin();
    for (const Sheet& sheet : workbook.sheets) {
        for (std::uint32_t column = 0;
             column < std::min<std::size_t>(sheet.columnWidths.size(), 1 << 14); ++column) {
            out->columnWidths.push_back(sheet.widthOf(column));
        }
        for (const Cell& cell : sheet.cells) {
            out->cells.push_back(convert(cell, sheet, names, report));
        }
        ++out;
    }
    if (report.damage()) {
        sheets.insert(sheets.begin(), {.name = nameFor("Damaged"),
                                       .cells = {{.value = noticeText(*report.damage())}}});
    }
    return moduleEntry<XlsxModule>().write(sheets);
}

} // namespace relic
