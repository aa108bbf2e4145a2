#include "render/write/xlsx_table.h"

#include "formats/model/calendar.h"
#include "render/layout/notice.h"
#include "render/write/xlsx_module.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace relic {
namespace {

/// Spreadsheets keep this many significant digits.
constexpr int exactDigits = 15;
constexpr std::size_t widestColumn = 60;
constexpr std::size_t dateLength = 10;
constexpr std::size_t dateTimeLength = 19;

void setNumber(std::string_view text, Cell& cell) {
    const std::optional<Decimal> number = Decimal::parse(text);
    if (!number || Decimal::parse(number->scientific(exactDigits)) != number) {
        return;
    }
    cell.value = *number;
    if (text.find_first_of("Ee") == std::string_view::npos) {
        const std::size_t point = std::min(text.find('.'), text.size() - 1);
        cell.format.decimals = static_cast<int>(text.size() - 1 - point);
    }
}

std::vector<DateField> isoFields(bool hasTime) {
    using enum DateField::Kind;
    const auto mark = [](const char* text) { return DateField{Literal, false, text}; };
    std::vector<DateField> fields{{Year, true}, mark("-"), {Month, true}, mark("-"), {Day, true}};
    if (hasTime) {
        fields.insert(
            fields.end(),
            {mark(" "), {Hour, true}, mark(":"), {Minute, true}, mark(":"), {Second, true}});
    }
    return fields;
}

void setDate(std::string_view text, Cell& cell) {
    // Programs disagree on the serial numbers before March 1900, and show no fraction of a second.
    if (text < "1900-03" || (text.size() != dateLength && text.size() != dateTimeLength)) {
        return;
    }
    const auto numberAt = [text](std::size_t offset) {
        int number = 0;
        std::from_chars(text.data() + std::min(offset, text.size()), text.end(), number);
        return number;
    };
    cell.value = Decimal::of(serialOf(
        {numberAt(0), numberAt(5), numberAt(8), numberAt(11), numberAt(14), numberAt(17)}));
    cell.format.date = isoFields(text.size() == dateTimeLength);
}

void addCell(const TableValue& value, std::uint32_t row, std::uint32_t column, Sheet& sheet) {
    using enum TableValue::Type;
    if (value.text.empty()) {
        return;
    }
    Cell& cell = sheet.cells.emplace_back(Cell{row, column, std::string(value.text)});
    if (value.type == Number) {
        setNumber(value.text, cell);
    } else if (value.type == Date || value.type == DateTime) {
        setDate(value.text, cell);
    }
    cell.alignment = value.type == Text ? Alignment::Left : Alignment::Right;
    unsigned& width = sheet.columnWidths[column];
    // The font is proportional, and the capitals that old data is full of are wider than its
    // digits.
    const std::size_t wanted = value.text.size() + value.text.size() / 4 + 2;
    width = std::max(width, static_cast<unsigned>(std::min(wanted, widestColumn)));
}

} // namespace

Sheet sheetOf(const Table& table, Report& report) {
    const std::size_t columns = std::min<std::size_t>(table.fields.size(), xlsxColumnCount);
    Sheet sheet{.columnWidths = std::vector<unsigned>(columns)};
    for (std::uint32_t column = 0; column < columns; ++column) {
        addCell({.text = table.fields[column]}, 0, column, sheet);
    }
    Table::Cursor cursor(table);
    for (std::uint32_t row = 1; const std::vector<TableValue>* record = cursor.next(); ++row) {
        if (sheet.cells.size() + columns > mostXlsxTableCells || row + 1 == xlsxRowCount) {
            const std::string cause =
                fmt::format("the XLSX holds only {} of {} records, and the CSV holds all", row - 1,
                            table.recordCount());
            report.warn(cause);
            sheet.cells.push_back({row, 0, partialTableText(cause)});
            break;
        }
        for (std::uint32_t column = 0; column < columns; ++column) {
            addCell((*record)[column], row, column, sheet);
        }
    }
    return sheet;
}

} // namespace relic
