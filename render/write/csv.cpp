#include "render/write/csv.h"

#include "base/byte_builder.h"
#include "formats/model/number_format.h"
#include "render/layout/notice.h"

#include <algorithm>
#include <array>

namespace relic {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

enum Trait : std::uint8_t { NeedsQuotes = 1, StartsFormula = 2, IsNotAscii = 4 };

constexpr std::array<std::uint8_t, 256> traits = [] {
    std::array<std::uint8_t, 256> table{};
    // Semicolons and tabs are quoted too. Programs that split on them would otherwise start a new,
    // unguarded cell in the middle of the text.
    for (const char character : std::string_view(",\"\r\n;\t")) {
        table[static_cast<std::uint8_t>(character)] |= NeedsQuotes;
    }
    for (const char character : std::string_view("=+-@\t\r")) {
        table[static_cast<std::uint8_t>(character)] |= StartsFormula;
    }
    std::fill(table.begin() + 0x80, table.end(), IsNotAscii);
    return table;
}();

/// Writes records that all have the same number of fields.
class CsvWriter {
public:
    CsvWriter(std::size_t columns, std::size_t likelySize, const RenderOptions& options)
        : columns_(std::max<std::size_t>(columns, 1)), rawText_(options.rawText) {
        // Reserving makes a rectangle that is too large for memory fail at once.
        out_.reserve(likelySize);
        out_.add(byteOrderMark);
    }

    /// The fields before `column` that have not been written are left empty.
    void moveTo(std::size_t column) {
        for (; column_ < column; ++column_) {
            out_.add(',');
        }
    }

    /// Writes a field in ASCII that needs no quotes and no guard, such as a number.
    void addPlain(std::string_view text) { out_.add(text); }

    void addText(std::string_view text) {
        unsigned found = 0;
        for (const std::uint8_t byte : asBytes(text)) {
            found |= traits[byte];
        }
        found_ |= found;
        if ((found & NeedsQuotes) != 0) {
            out_.add('"');
        }
        if ((found & StartsFormula) != 0 && (traits[asBytes(text)[0]] & StartsFormula) != 0 &&
            !rawText_) {
            out_.add('\'');
        }
        if ((found & NeedsQuotes) == 0) {
            out_.add(text);
            return;
        }
        for (std::size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;) {
            out_.add(text.substr(0, quote + 1));
            out_.add('"');
            text.remove_prefix(quote + 1);
        }
        out_.add(text);
        out_.add('"');
    }

    void endRecord() {
        moveTo(columns_ - 1);
        // Many readers skip an empty line, which would move every later row up.
        if (out_.size() == recordStart_) {
            out_.add("\"\"");
        }
        out_.add("\r\n");
        column_ = 0;
        recordStart_ = out_.size();
    }

    Bytes finish(const std::optional<Problem>& damage) {
        if (damage) {
            addText(noticeText(*damage));
            endRecord();
        }
        Bytes bytes = std::move(out_).take();
        // Excel reads UTF-8 only after a byte-order mark, and other programs stumble over one.
        if ((found_ & IsNotAscii) == 0) {
            bytes.erase(bytes.begin(), bytes.begin() + byteOrderMark.size());
        }
        return bytes;
    }

private:
    std::size_t columns_;
    bool rawText_;
    ByteBuilder out_;
    /// The traits of all texts so far.
    unsigned found_ = 0;
    std::size_t column_ = 0;
    std::size_t recordStart_ = byteOrderMark.size();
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
    CsvWriter csv(columns, table.byteCount() + table.byteCount() / 8, options);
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
