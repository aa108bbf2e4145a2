#include "render/write/xlsx_sheet.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "formats/model/calendar.h"
#include "formats/model/number_format.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace relic {
namespace {

constexpr std::size_t longestText = 32'767;
constexpr unsigned widestColumn = 255;
constexpr int usualPlaces = 2;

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

/// Returns the width of a number's text in digits of the workbook's font, which is proportional.
unsigned widthOfText(std::string_view text) {
    double width = 0;
    for (const char character : text) {
        const bool isNarrow = std::string_view(" (),-.:").find(character) != std::string::npos;
        const bool isWide =
            character == '%' || character == 'm' || (character >= 'A' && character <= 'Z');
        width += isNarrow ? 0.625 : isWide ? 1.625 : 1;
    }
    return static_cast<unsigned>(std::ceil(width));
}

/// Returns the least width of a column in which a number does not show as ###.
unsigned widthOfNumber(const Decimal& number, NumberFormat format) {
    if (format == NumberFormat{.brackets = format.brackets}) {
        // The General format drops places to fit, and takes an exponent beyond this many digits.
        constexpr unsigned generalWidth = 12;
        return std::min(widthOfText(formatNumber(number.rounded(0), format)), generalWidth);
    }
    format.decimals = format.decimals.value_or(usualPlaces);
    if (format.scientific) {
        const std::string mantissa =
            formatNumber(Decimal(number.isNegative(), "1", 1), {.decimals = format.decimals});
        return widthOfText(mantissa + "E+00");
    }
    return widthOfText(formatNumber(number, format));
}

/// Returns a cell's format, unless it is a date format and the number no date. Excel would show
/// that as ### in a column of any width.
NumberFormat shownFormat(const Cell& cell) {
    const auto* number = std::get_if<Decimal>(&cell.value);
    const bool isNoDate =
        !cell.format.date.empty() && number != nullptr && !dateTimeOf(number->toDouble());
    return isNoDate ? NumberFormat() : cell.format;
}

std::vector<XlsxColumn> columnsOf(const Sheet& sheet) {
    std::vector<XlsxColumn> columns;
    const auto extendTo = [&](std::size_t count) {
        while (columns.size() < std::min<std::size_t>(count, xlsxColumnCount)) {
            const auto index = static_cast<std::uint32_t>(columns.size());
            columns.push_back({std::min(sheet.widthOf(index), widestColumn),
                               sheet.hiddenColumns.contains(index)});
        }
    };
    extendTo(sheet.columnWidths.size());
    for (const std::size_t column : sheet.hiddenColumns) {
        extendTo(column + 1);
    }
    for (const Cell& cell : sheet.cells) {
        const auto* number = std::get_if<Decimal>(&cell.value);
        if (number != nullptr && cell.column < xlsxColumnCount) {
            extendTo(cell.column + 1);
            unsigned& width = columns[cell.column].width;
            width = std::clamp(widthOfNumber(*number, shownFormat(cell)), width, widestColumn);
        }
    }
    return columns;
}

/// A line break in XLSX is a line feed alone.
std::string withLineFeeds(const std::string& text) {
    std::string result;
    char previous = '\0';
    for (const char character : text) {
        if (character != '\n' || previous != '\r') {
            result += character == '\r' ? '\n' : character;
        }
        previous = character;
    }
    return result;
}

XlsxCell convert(const Cell& cell, const Sheet& sheet, const SheetNames& names, Report& report) {
    XlsxCell out{cell.row, cell.column};
    out.style = {.numberFormat = formatCode(shownFormat(cell)),
                 .isRepeated = cell.isRepeated,
                 .isLocked = cell.isProtected || !sheet.isProtected};
    const auto* number = std::get_if<Decimal>(&cell.value);
    const std::optional<double> value = number != nullptr ? xlsxNumber(*number) : std::nullopt;
    if (value) {
        out.value = *value;
    } else {
        const std::u32string text = fromUtf8(
            number != nullptr ? number->plain() : withLineFeeds(std::get<std::string>(cell.value)));
        out.value = toUtf8(text.substr(0, longestText));
        out.style.wraps = text.find(U'\n') != std::string::npos;
        if (text.size() > longestText) {
            report.warn(fmt::format("cell {}: XLSX holds only the first {} characters",
                                    cellName(cell.row, cell.column), longestText));
        }
    }
    if (cell.alignment != (value ? Alignment::Right : Alignment::Left)) {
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

std::optional<double> xlsxNumber(const Decimal& number) {
    const double value = number.toDouble();
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string formatCode(const NumberFormat& format) {
    if (format == NumberFormat() || !format.date.empty()) {
        return dateCode(format.date);
    }
    const auto places = static_cast<std::size_t>(format.decimals.value_or(usualPlaces));
    const std::string code = format == NumberFormat{.brackets = true}
                                 ? "General"
                                 : fmt::format("{}{}{}{}{}", format.dollar ? "\\$" : "",
                                               format.thousands ? "#,##0" : "0",
                                               places > 0 ? "." : "", std::string(places, '0'),
                                               format.percent      ? "%"
                                               : format.scientific ? "E+00"
                                                                   : "");
    if (format.brackets) {
        return fmt::format("{0}_);\\({0}\\)", code);
    }
    return format.trailingMinus ? fmt::format("{0}_-;{0}\\-", code) : code;
}

XlsxSheet convertSheet(const Sheet& sheet, std::string name, const SheetNames& names,
                       Report& report) {
    XlsxSheet out{.name = std::move(name),
                  .columns = columnsOf(sheet),
                  .isProtected = sheet.isProtected,
                  .locksEmptyCells = sheet.protectsEmptyCells || !sheet.isProtected};
    out.hiddenRows.assign(sheet.hiddenRows.begin(), sheet.hiddenRows.lower_bound(xlsxRowCount));
    for (const Cell& cell : sheet.cells) {
        out.cells.push_back(convert(cell, sheet, names, report));
    }
    return out;
}

} // namespace relic
