#include "render/layout/table/columns.h"

#include "base/unicode.h"
#include "render/layout/text/fixed_lines.h"

#include <algorithm>

namespace relic {
namespace {

// Text is wrapped at one of these widths or more: to keep the paper upright, to keep all columns on
// one page, and otherwise.
constexpr std::size_t leastUpright = 60;
constexpr std::size_t leastOnOnePage = 24;
constexpr std::size_t usualWidth = 40;

std::size_t widestLineOf(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; })) {
        return text.size();
    }
    std::size_t widest = 0;
    std::size_t column = 0;
    for (const char32_t code : shownCharacters(text)) {
        column = code == U'\n' ? 0 : columnAfter(code, column);
        widest = std::max(widest, column);
    }
    return widest;
}

std::vector<TableColumn> measure(const Table& table, std::size_t records) {
    std::vector<TableColumn> columns;
    columns.reserve(table.fields.size());
    for (const std::string& name : table.fields) {
        columns.push_back({columns.size(), std::max<std::size_t>(widestLineOf(name), 1)});
    }
    Table::Cursor cursor(table);
    for (std::size_t count = std::min(records, table.recordCount()); count > 0; --count) {
        const std::vector<TableValue>& record = *cursor.next();
        for (TableColumn& column : columns) {
            const TableValue& value = record[column.field];
            column.width = std::max(column.width, widestLineOf(value.text));
            column.isNumeric |= value.type == TableValue::Type::Number && !value.text.empty();
        }
    }
    return columns;
}

std::size_t widthWrappedAt(const std::vector<TableColumn>& columns, std::size_t limit) {
    std::size_t total = 0;
    for (const TableColumn& column : columns) {
        total += tableColumnGap + std::min(column.width, limit);
    }
    return total;
}

} // namespace

std::u32string shownCharacters(std::string_view text) {
    std::u32string characters = fromUtf8(text);
    std::ranges::replace_if(
        characters, [](char32_t code) { return code == U'\t' || code == U'\r'; }, U' ');
    return characters;
}

TableColumns planColumns(const Table& table, std::size_t records, std::size_t uprightWidth,
                         std::size_t turnedWidth) {
    const std::vector<TableColumn> columns = measure(table, records);
    TableColumns plan{.isTurned = widthWrappedAt(columns, leastUpright) > uprightWidth};
    const std::size_t room = plan.isTurned ? turnedWidth : uprightWidth;
    std::size_t limit = usualWidth;
    if (widthWrappedAt(columns, leastOnOnePage) <= room) {
        limit = leastOnOnePage;
        while (limit < room && widthWrappedAt(columns, limit + 1) <= room) {
            ++limit;
        }
    }
    std::size_t used = room;
    for (TableColumn column : columns) {
        column.width = std::min(column.width, limit);
        if (used + tableColumnGap + column.width > room) {
            plan.bands.emplace_back();
            used = 0;
        }
        plan.bands.back().push_back(column);
        used += tableColumnGap + column.width;
    }
    return plan;
}

} // namespace relic
