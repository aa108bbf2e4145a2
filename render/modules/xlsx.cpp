#include "base/look_up.h"
#include "base/owned.h"
#include "render/write/xlsx_module.h"

#include <minizip/zip.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <array>
#include <ctime>
#include <map>
#include <stdexcept>

namespace {

/// The file that receives the ZIP archive being written.
std::FILE* archive = nullptr;

} // namespace

// libxlsxwriter writes its parts and its result to files, which a sandboxed worker cannot create.
// It finds these two functions here before its own, so that all of them are in memory.

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::FILE* lxw_tmpfile(char* /*folder*/) {
    return fdopen(memfd_create("xlsx", MFD_CLOEXEC), "w+b");
}

extern "C" zipFile zipOpen(const char* name, int append) {
    zlib_filefunc64_def functions{};
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = [](void*, const void*, int) -> void* { return archive; };
    functions.zclose_file = [](void*, void*) { return std::fflush(archive); };
    return zipOpen2_64(name, append, nullptr, &functions);
}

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
        lxw_format* empty = sheet.locksEmptyCells ? nullptr : formatFor({.isLocked = false});
        lxw_col_t column = 0;
        for (const unsigned width : sheet.columnWidths) {
            check(worksheet_set_column(out, column, column, width, empty));
            ++column;
        }
        if (sheet.isProtected) {
            worksheet_protect(out, nullptr, nullptr);
        }
        for (const XlsxCell& cell : sheet.cells) {
            add(out, cell);
        }
    }

    void close() { check(workbook_close(book_.release())); }

private:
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
        if (!style.isLocked) {
            format_set_unlocked(format);
        }
        return format;
    }

    Owned<lxw_workbook, lxw_workbook_free> book_;
    std::map<XlsxStyle, lxw_format*> formats_;
};

Bytes write(const std::vector<XlsxSheet>& sheets) {
    const Owned<std::FILE, std::fclose> file(lxw_tmpfile(nullptr));
    check(file ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
    archive = file.get();
    BookWriter book;
    for (const XlsxSheet& sheet : sheets) {
        book.add(sheet);
    }
    book.close();
    std::fseek(archive, 0, SEEK_END);
    Bytes bytes(static_cast<std::size_t>(std::ftell(archive)));
    std::fseek(archive, 0, SEEK_SET);
    const bool isRead = std::fread(bytes.data(), 1, bytes.size(), archive) == bytes.size();
    check(isRead ? LXW_NO_ERROR : LXW_ERROR_READING_TMPFILE);
    return bytes;
}

} // namespace

extern "C" const XlsxModule relicModule{write};

} // namespace relic
