#include "formats/workbooks/worksheet/graphs/graph_cells.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "formats/model/number_format.h"
#include "formats/workbooks/worksheet/graphs/fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace relic::worksheet::graphs {
namespace {

constexpr std::uint32_t columnCount = 256;
constexpr std::uint32_t sheetCount = 256;

/// The General format shows only the digits that fit a column of the usual width.
std::string generalNumber(const Decimal& number) {
    constexpr int digits = 7;
    const double size = std::abs(number.toDouble());
    if (size >= 1e15 || size < 1e-6) {
        return number.scientific(digits);
    }
    const int wholeDigits = number.power().value_or(0) + 1;
    return number.rounded(std::max(digits - wholeDigits, 0)).plain();
}

/// Removes one or two letters from the front of lower-case text, and returns 0 for "a".
std::optional<std::uint32_t> takeLetters(std::string_view& text) {
    constexpr std::string_view alphabet = "abcdefghijklmnopqrstuvwxyz";
    const std::string_view letters = text.substr(0, text.find_first_not_of(alphabet));
    if (letters.empty() || letters.size() > 2) {
        return std::nullopt;
    }
    text.remove_prefix(letters.size());
    std::size_t number = 0;
    for (const char letter : letters) {
        number = number * alphabet.size() + alphabet.find(letter) + 1;
    }
    return static_cast<std::uint32_t>(number - 1);
}

/// Parses an address in lower case. Of a range such as "a1..b2" it gives the first cell.
std::optional<Corner> parseAddress(std::string address) {
    std::erase(address, '$');
    std::string_view text = std::string_view(address).substr(0, address.find('.'));
    std::uint32_t sheet = 0;
    std::optional<std::uint32_t> column = takeLetters(text);
    if (column && text.starts_with(':')) {
        text.remove_prefix(1);
        sheet = *column;
        column = takeLetters(text);
    }
    std::uint32_t row = 0;
    const char* end = std::to_address(text.end());
    if (std::from_chars(std::to_address(text.begin()), end, row).ptr != end || row == 0 ||
        !column || *column >= columnCount) {
        return std::nullopt;
    }
    return Corner{sheet, row - 1, *column};
}

} // namespace

Corner Block::at(std::uint64_t index) const {
    const std::uint64_t columns = index / height();
    return {first_.sheet + static_cast<std::uint32_t>(columns / width()),
            first_.row + static_cast<std::uint32_t>(index % height()),
            first_.column + static_cast<std::uint32_t>(columns % width())};
}

std::uint64_t Block::sizeWithin(const Corner& limit) const {
    if (first_.sheet > limit.sheet || first_.row > limit.row || first_.column > limit.column) {
        return 0;
    }
    const std::uint64_t sheets = std::min(last_.sheet, limit.sheet) - first_.sheet;
    const std::uint64_t columns = std::min(last_.column, limit.column) - first_.column;
    const std::uint64_t rows = std::min(last_.row, limit.row) - first_.row;
    return (sheets * width() + columns) * height() + rows + 1;
}

bool Block::dependsOnOrder(std::uint64_t count) const {
    return count > 1 && height() > 1 && width() > 1;
}

GraphCells::GraphCells(const Workbook& workbook) : workbook_(workbook) {
    std::map<std::string, std::uint32_t> sheetNumbers;
    for (std::uint32_t number = 0; const Sheet& sheet : workbook.sheets) {
        limit_.sheet = number;
        sheetNumbers.try_emplace(sheet.name, number++);
        for (const Cell& cell : sheet.cells) {
            if (!cell.isBlank()) {
                limit_.row = std::max(limit_.row, cell.row);
                limit_.column = std::max(limit_.column, cell.column);
            }
        }
    }
    for (const NamedRange& named : workbook.names) {
        if (const auto sheet = sheetNumbers.find(named.range.sheet); sheet != sheetNumbers.end()) {
            const CellAddress& cell = named.range.first;
            names_.try_emplace(lowerCase(named.name), Corner{sheet->second, cell.row, cell.column});
        }
    }
}

std::optional<Block> GraphCells::blockOf(const Range& range, std::uint32_t rowCount,
                                         std::string& problem) const {
    constexpr std::array faults{"", "was deleted from the sheet", "is in another file",
                                "is a list of blocks, which is not read"};
    if (range.fault != Range::Fault::None) {
        problem = lookUp(faults, range.fault);
        return std::nullopt;
    }
    const auto [firstSheet, lastSheet] = std::minmax(range.first.sheet, range.last.sheet);
    const auto [top, bottom] = std::minmax(range.first.row, range.last.row);
    const auto [left, right] = std::minmax(range.first.column, range.last.column);
    // Other programs write these formats with more rows than the original had.
    const std::uint32_t lastRow = std::max(rowCount - 1, limit_.row);
    if (firstSheet >= sheetCount || top > lastRow || left >= columnCount) {
        problem = "lies off the sheet";
        return std::nullopt;
    }
    const Corner last{std::min(lastSheet, sheetCount - 1), std::min(bottom, lastRow),
                      std::min(right, columnCount - 1)};
    if (last != Corner{lastSheet, bottom, right}) {
        problem = "runs off the sheet, and is cut short";
    }
    return Block({firstSheet, top, left}, last);
}

void GraphCells::countReads(std::size_t reads) {
    reads_ += reads;
    if (reads_ > maxReads) {
        throw Exhausted(fmt::format("the file's graphs use more than {} cells", maxReads));
    }
}

const Cell* GraphCells::read(const Corner& place) {
    countReads(1);
    if (place.sheet >= workbook_.sheets.size()) {
        return nullptr;
    }
    const Cell* cell = workbook_.sheets[place.sheet].find(place.row, place.column);
    return cell == nullptr || cell->isBlank() ? nullptr : cell;
}

std::string GraphCells::readText(const Corner& place) {
    constexpr std::size_t bytesPerRead = 32;
    const Cell* cell = read(place);
    if (cell == nullptr) {
        return "";
    }
    std::string text;
    if (const auto* number = std::get_if<Decimal>(&cell->value)) {
        text = cell->format == NumberFormat() ? generalNumber(*number)
                                              : formatNumber(*number, cell->format);
    } else {
        text = std::get<std::string>(cell->value);
    }
    countReads(text.size() / bytesPerRead);
    return trimmed(text);
}

std::optional<Corner> GraphCells::locate(std::string_view nameOrAddress) const {
    const std::string key = lowerCase(nameOrAddress);
    const auto found = names_.find(key);
    return found == names_.end() ? parseAddress(key) : found->second;
}

std::optional<Reference> GraphCells::referenceTo(const Block& block, std::uint64_t first,
                                                 std::uint64_t count) const {
    if (count == 0 || first >= block.size()) {
        return std::nullopt;
    }
    count = std::min(count, block.size() - first);
    const Corner start = block.at(first);
    const Corner end = block.at(first + count - 1);
    const bool isInColumn = start.column == end.column && end.row - start.row == count - 1;
    const bool isInRow = start.row == end.row && end.column - start.column == count - 1;
    if (start.sheet != end.sheet || start.sheet >= workbook_.sheets.size() ||
        !(isInColumn || isInRow)) {
        return std::nullopt;
    }
    Reference reference{.first = {start.row, start.column, true, true},
                        .sheet = workbook_.sheets[start.sheet].name};
    if (count > 1) {
        reference.last = {end.row, end.column, true, true};
    }
    return reference;
}

} // namespace relic::worksheet::graphs
