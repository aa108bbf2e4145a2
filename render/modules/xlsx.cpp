#include "base/look_up.h"
#include "base/owned.h"
#include "render/modules/xlsx_package.h"
#include "render/write/xlsx_module.h"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <array>
#include <ctime>
#include <map>
#include <stdexcept>

namespace relic {
namespace {

/// Every workbook is dated 1 January 1980. Without a date the library would write today's.
constexpr std::time_t fixedDate = 315'532'800;

void check(lxw_error error) {
    if (error == LXW_ERROR_MEMORY_MALLOC_FAILED) {
        throw std::bad_alloc();
    }
    if (error != LXW_NO_ERROR) {
        throw std::runtime_error(std::string("libxlsxwriter: ") + lxw_strerror(error));
    }
}

class BookWriter {
public:
    BookWriter() : book_(workbook_new("workbook.xlsx")) {
        lxw_doc_properties properties{};
        properties.created = fixedDate;
        check(book_ ? workbook_set_properties(book_.get(), &properties)
                    : LXW_ERROR_MEMORY_MALLOC_FAILED);
    }

    void add(const XlsxSheet& sheet) {
        check(workbook_validate_sheet_name(book_.get(), sheet.name.c_str()));
        lxw_worksheet* out = workbook_add_worksheet(book_.get(), sheet.name.c_str());
        check(out != nullptr ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
        lxw_format* empty = sheet.locksEmptyCells ? nullptr : formatFor({.isLocked = false});
        lxw_row_col_options hidden{};
        hidden.hidden = LXW_TRUE;
        lxw_col_t index = 0;
        for (const XlsxColumn& column : sheet.columns) {
            check(worksheet_set_column_opt(out, index, index, column.width, empty,
                                           column.isHidden ? &hidden : nullptr));
            ++index;
        }
        for (const std::uint32_t row : sheet.hiddenRows) {
            check(worksheet_set_row_opt(out, row, LXW_DEF_ROW_HEIGHT, nullptr, &hidden));
        }
        if (sheet.isProtected) {
            worksheet_protect(out, nullptr, nullptr);
        }
        if (sheet.hasHeaderRow) {
            worksheet_freeze_panes(out, 1, 0);
            check(worksheet_repeat_rows(out, 0, 0));
        }
        for (const XlsxCell& cell : sheet.cells) {
            add(out, cell);
        }
        if (!sheet.chart.empty()) {
            addChartBeside(out, index);
        }
    }

    void add(const XlsxChartSheet& sheet) {
        check(workbook_validate_sheet_name(book_.get(), sheet.name.c_str()));
        lxw_chartsheet* out = workbook_add_chartsheet(book_.get(), sheet.name.c_str());
        check(out != nullptr ? chartsheet_set_chart(out, placeholderChart())
                             : LXW_ERROR_MEMORY_MALLOC_FAILED);
        chartsheet_set_landscape(out);
    }

    void close() { check(workbook_close(book_.release())); }

private:
    /// The library makes the parts that tie a chart to its sheet. The chart's own part is replaced.
    lxw_chart* placeholderChart() {
        lxw_chart* chart = workbook_add_chart(book_.get(), LXW_CHART_COLUMN);
        // A list of ranges in brackets is the one kind that the library does not look up.
        const bool isMade = chart != nullptr && chart_add_series(chart, nullptr, "(A1)") != nullptr;
        check(isMade ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
        return chart;
    }

    void addChartBeside(lxw_worksheet* out, lxw_col_t columnCount) {
        // The library's chart is 480 by 288 pixels, and these make it 864 by 576.
        lxw_chart_options options{};
        options.x_scale = 1.8;
        options.y_scale = 2;
        const auto column = static_cast<lxw_col_t>(columnCount + 1);
        check(worksheet_insert_chart_opt(out, 1, column, placeholderChart(), &options));
        // A page break must not cut the chart in two.
        worksheet_set_landscape(out);
        worksheet_fit_to_pages(out, 1, 0);
    }

    void add(lxw_worksheet* out, const XlsxCell& cell) {
        const auto column = static_cast<lxw_col_t>(cell.column);
        lxw_format* format = formatFor(cell.style);
        const char* formula = cell.formula.c_str();
        if (const auto* number = std::get_if<double>(&cell.value)) {
            check(
                cell.formula.empty()
                    ? worksheet_write_number(out, cell.row, column, *number, format)
                    : worksheet_write_formula_num(out, cell.row, column, formula, format, *number));
        } else {
            const char* text = std::get<std::string>(cell.value).c_str();
            check(cell.formula.empty()
                      ? worksheet_write_string(out, cell.row, column, text, format)
                      : worksheet_write_formula_str(out, cell.row, column, formula, format, text));
        }
        if (!cell.note.empty()) {
            check(worksheet_write_comment(out, cell.row, column, cell.note.c_str()));
        }
    }

    lxw_format* formatFor(const XlsxStyle& style) {
        // The library's constants are listed in the order of Alignment.
        constexpr std::array<std::uint8_t, 3> alignments{LXW_ALIGN_LEFT, LXW_ALIGN_CENTER,
                                                         LXW_ALIGN_RIGHT};
        lxw_format*& format = formats_[style];
        if (format != nullptr) {
            return format;
        }
        format = workbook_add_format(book_.get());
        if (!style.numberFormat.empty()) {
            format_set_num_format(format, style.numberFormat.c_str());
        }
        if (style.isRepeated) {
            format_set_align(format, LXW_ALIGN_FILL);
        } else if (style.alignment) {
            format_set_align(format, lookUp(alignments, *style.alignment));
        }
        if (style.wraps) {
            format_set_text_wrap(format);
        }
        if (!style.isLocked) {
            format_set_unlocked(format);
        }
        return format;
    }

    Owned<lxw_workbook, lxw_workbook_free> book_;
    std::map<XlsxStyle, lxw_format*> formats_;
};

/// Returns the position just after the next `text` in a part that the library wrote.
std::size_t after(const std::string& xml, std::string_view text, std::size_t start) {
    const std::size_t found = xml.find(text, start);
    if (found == std::string::npos) {
        throw std::runtime_error(fmt::format("libxlsxwriter did not write the expected {}", text));
    }
    return found + text.size();
}

/// The library gives every number 16 digits. That changes those that need 17, and spells 0.07 as
/// 0.07000000000000001. This gives each the shortest digits that are exact.
std::string withExactNumbers(const std::string& xml, const XlsxSheet& sheet) {
    std::string result;
    result.reserve(xml.size());
    std::size_t copied = 0;
    for (const XlsxCell& cell : sheet.cells) {
        if (const auto* number = std::get_if<double>(&cell.value)) {
            const std::string tag = "<c r=\"" + cellName(cell.row, cell.column) + '"';
            const std::size_t digits = after(xml, "<v>", after(xml, tag, copied));
            result.append(xml, copied, digits - copied);
            result += fmt::format("{}", *number);
            copied = after(xml, "<", digits) - 1;
        }
    }
    result.append(xml, copied);
    return result;
}

Bytes write(const XlsxBook& book) {
    BookWriter writer;
    // The library numbers the parts of each kind from 1, in the order of the sheets.
    std::map<std::string, const XlsxSheet*> sheetParts;
    std::map<std::string, const std::string*> chartParts;
    const auto noteChart = [&chartParts](const std::string& xml) {
        chartParts.emplace(fmt::format("xl/charts/chart{}.xml", chartParts.size() + 1), &xml);
    };
    for (const XlsxSheet& sheet : book.sheets) {
        writer.add(sheet);
        sheetParts.emplace(fmt::format("xl/worksheets/sheet{}.xml", sheetParts.size() + 1), &sheet);
        if (!sheet.chart.empty()) {
            noteChart(sheet.chart);
        }
    }
    for (const XlsxChartSheet& sheet : book.chartSheets) {
        writer.add(sheet);
        noteChart(sheet.chart);
    }
    const auto edit = [&](const std::string& name, std::string& xml) {
        if (sheetParts.contains(name)) {
            xml = withExactNumbers(xml, *sheetParts.at(name));
        } else if (chartParts.contains(name)) {
            xml = *chartParts.at(name);
        } else if (name == "xl/workbook.xml") {
            xml.insert(after(xml, "</sheets>", 0), book.definedNames);
        }
    };
    return capturePackage([&writer] { writer.close(); }, edit);
}

} // namespace

extern "C" const XlsxModule relicModule{write};

} // namespace relic
