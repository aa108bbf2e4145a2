#include "formats/workbooks/worksheet/make_workbook.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {
namespace {

using Kind = StoredValue::Kind;

std::string defaultSheetName(std::size_t index) {
    return fmt::format("Sheet{}", index + 1);
}

bool hasContents(const StoredCell& cell) {
    return cell.isFormula || cell.value.kind == Kind::Number || !cell.value.text.empty();
}

std::size_t sheetCountOf(const StoredWorkbook& book) {
    std::size_t last = 0;
    for (const auto& [place, cell] : book.cells) {
        last = hasContents(cell) ? place.sheet : last;
    }
    for (const StoredName& name : book.names) {
        last = std::max(last, name.first.sheet);
    }
    return last + 1;
}

Sheet makeSheet(const StoredSheet& stored, TextDecoder& decoder) {
    Sheet sheet{.name = decoder.decode(asBytes(stored.name)),
                .columnWidths = stored.widths,
                .hiddenColumns = stored.hiddenColumns,
                .hiddenRows = stored.hiddenRows,
                .isProtected = stored.isProtected};
    std::vector<unsigned>& widths = sheet.columnWidths;
    if (stored.defaultWidth != 0) {
        widths.resize(std::max<std::size_t>(widths.size(), StoredWorkbook::usualColumnCount));
        std::ranges::replace(widths, 0U, stored.defaultWidth);
    }
    return sheet;
}

std::vector<Sheet> makeSheets(const StoredWorkbook& book, TextDecoder& decoder) {
    std::vector<Sheet> sheets(sheetCountOf(book));
    std::set<std::string> taken;
    for (std::size_t index = 0; index < sheets.size(); ++index) {
        Sheet& sheet = sheets[index];
        if (const auto stored = book.sheets.find(index); stored != book.sheets.end()) {
            sheet = makeSheet(stored->second, decoder);
        }
        sheet.protectsEmptyCells = true;
        const std::string wanted = sheet.name.empty() ? defaultSheetName(index) : sheet.name;
        sheet.name = wanted;
        for (int suffix = 0; !taken.insert(lowerCase(sheet.name)).second; ++suffix) {
            sheet.name = fmt::format("{}_{}", wanted, suffix);
        }
    }
    return sheets;
}

Cell makeCell(const Place& place, const StoredCell& stored, TextDecoder& decoder) {
    const StoredValue& value = stored.value;
    const bool isText = value.kind == Kind::Text || value.kind == Kind::Blank;
    Cell cell{.row = place.row,
              .column = place.column,
              .alignment = stored.alignment.value_or(isText ? Alignment::Left : Alignment::Right),
              .isProtected = stored.isProtected,
              .isComputed = stored.isFormula,
              .isRepeated = stored.isRepeated && value.kind == Kind::Text,
              .isHidden = stored.format.isHidden};
    if (value.kind != Kind::Text || stored.isFormula) {
        cell.format = stored.format.number;
    }
    if (value.kind == Kind::Number) {
        cell.value = value.number;
    } else if (value.kind == Kind::Unreadable) {
        cell.value = "ERR";
    } else {
        cell.value = decoder.decode(asBytes(value.text), stored.charset);
    }
    return cell;
}

void addCells(const StoredWorkbook& book, TextDecoder& decoder, Workbook& workbook) {
    for (const auto& [place, stored] : book.cells) {
        if (place.sheet >= workbook.sheets.size()) {
            break;
        }
        Sheet& sheet = workbook.sheets[place.sheet];
        const bool isForInput = sheet.isProtected && !stored.isProtected;
        if (!hasContents(stored) && !isForInput) {
            continue;
        }
        Cell& cell = sheet.cells.emplace_back(makeCell(place, stored, decoder));
        if (stored.value.kind == Kind::Number && stored.value.number == Decimal()) {
            const auto settings = book.sheets.find(place.sheet);
            cell.isHidden =
                cell.isHidden || (settings != book.sheets.end() && settings->second.hidesZeros);
        } else if (stored.value.kind == Kind::Unreadable) {
            book.report.warn(fmt::format("{}: {}; it is shown as ERR", describe(place, workbook),
                                         stored.value.text),
                             stored.offset);
        }
    }
}

NamedRange makeName(const StoredName& stored, const std::vector<Sheet>& sheets,
                    TextDecoder& decoder) {
    const auto addressOf = [](const Place& place) {
        return CellAddress{place.row, place.column, true, true};
    };
    NamedRange name{decoder.decode(asBytes(stored.name)),
                    {addressOf(stored.first), {}, sheets[stored.first.sheet].name}};
    if (stored.last.row != stored.first.row || stored.last.column != stored.first.column) {
        name.range.last = addressOf(stored.last);
    }
    const std::size_t lastSheet = std::min(stored.last.sheet, sheets.size() - 1);
    if (lastSheet != stored.first.sheet) {
        name.lastSheet = sheets[lastSheet].name;
    }
    return name;
}

} // namespace

Workbook makeWorkbook(const StoredWorkbook& book, TextDecoder& decoder) {
    Workbook workbook{makeSheets(book, decoder)};
    for (const CellProblem& problem : book.problems) {
        book.report.warn(fmt::format("{}: {}", describe(problem.place, workbook), problem.cause),
                         problem.offset);
    }
    addCells(book, decoder, workbook);
    for (const StoredName& name : book.names) {
        workbook.names.push_back(makeName(name, workbook.sheets, decoder));
    }
    return workbook;
}

std::string describe(const Place& place, const Workbook& workbook) {
    return fmt::format("cell {} of {}", cellName(place.row, place.column),
                       place.sheet < workbook.sheets.size() ? workbook.sheets[place.sheet].name
                                                            : defaultSheetName(place.sheet));
}

} // namespace relic::worksheet
