#include "render/write/csv.h"

#include "formats/model/number_format.h"
#include "render/layout/notice.h"

#include <algorithm>

namespace relic {
namespace {

/// Writes records that all have the same number of fields.
class CsvWriter {
public:
    CsvWriter(std::size_t columns, std::size_t leastSize, const RenderOptions& options)
        : columns_(std::max<std::size_t>(columns, 1)), rawText_(options.rawText) {
        // Reserving makes a rectangle that is too large for memory fail at once.
        out_.reserve(leastSize);
    }

    /// The fields before `column` that have not been written are left empty.
    void moveTo(std::size_t column) {
        for (; column_ < column; ++column_) {
            out_ += ',';
        }
    }

    /// Writes a field that needs no quotes and no guard, such as a number.
    void addPlain(std::string_view text) { out_ += text; }

    void addText(std::string_view text) {
        if (text.empty()) {
            return;
        }
        // Semicolons and tabs are quoted too. Programs that split on them would otherwise start a
        // new, unguarded cell in the middle of the text.
        const bool needsQuotes = std::ranges::any_of(text, [](char c) {
            return c == ',' || c == '"' || c == '\r' || c == '\n' || c == ';' || c == '\t';
        });
        if (needsQuotes) {
            out_ += '"';
        }
        if (!rawText_ && std::string_view("=+-@\t\r").find(text.front()) != std::string::npos) {
            out_ += '\'';
        }
        if (!needsQuotes) {
            out_ += text;
            return;
        }
        for (const char character : text) {
            if (character == '"') {
                out_ += '"';
            }
            out_ += character;
        }
        out_ += '"';
    }

    void endRecord() {
        moveTo(columns_ - 1);
        // Many readers skip an empty line, which would move every later row up.
        out_ += out_.size() == recordStart_ ? "\"\"\r\n" : "\r\n";
        column_ = 0;
        recordStart_ = out_.size();
    }

    Bytes finish(const std::optional<Problem>& damage) {
        if (damage) {
            addText(noticeText(*damage));
            endRecord();
        }
        // Excel reads UTF-8 only after a byte-order mark, and other programs stumble over one.
        if (std::ranges::any_of(asBytes(out_), [](std::uint8_t byte) { return byte >= 0x80; })) {
            out_.insert(0, "\xEF\xBB\xBF");
        }
        const ByteView bytes = asBytes(out_);
        return {bytes.begin(), bytes.end()};
    }

private:
    std::size_t columns_;
    bool rawText_;
    std::string out_;
    std::size_t column_ = 0;
    std::size_t recordStart_ = 0;
};

void addCell(CsvWriter& csv, const Cell& cell, const RenderOptions& options) {
    csv.moveTo(cell.column);
    if (options.formulas && cell.formula) {
        csv.addText(cell.formula->source);
    } else if (const auto* number = std::get_if<Decimal>(&cell.value)) {
        csv.addPlain(exactNumber(*number, cell.format));
    } else {
        csv.addText(std::get<std::string>(cell.value));
    }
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
    CsvWriter csv(columns, rows * columns, options);
    auto next = sheet.cells.begin();
    for (std::size_t row = 0; row < rows; ++row) {
        for (; next != sheet.cells.end() && next->row == row; ++next) {
            addCell(csv, *next, options);
        }
        csv.endRecord();
    }
    return csv.finish(damage);
}

Bytes writeCsv(const Table& table, const RenderOptions& options,
               const std::optional<Problem>& damage) {
    const std::size_t columns = table.fields.size();
    CsvWriter csv(columns, table.byteCount(), options);
    for (std::size_t column = 0; column < columns; ++column) {
        csv.moveTo(column);
        csv.addText(table.fields[column]);
    }
    if (columns > 0) {
        csv.endRecord();
    }
    Table::Cursor cursor(table);
    while (const std::vector<TableValue>* record = cursor.next()) {
        for (std::size_t column = 0; column < columns; ++column) {
            const TableValue& value = (*record)[column];
            csv.moveTo(column);
            if (value.type == TableValue::Type::Text) {
                csv.addText(value.text);
            } else {
                csv.addPlain(value.text);
            }
        }
        csv.endRecord();
    }
    return csv.finish(damage);
}

} // namespace relic
