#include "formats/workbooks/worksheet/stored_workbook.h"

#include "base/errors.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {
namespace {

using Kind = StoredValue::Kind;

constexpr std::size_t maxSheets = 1024;
constexpr std::uint32_t maxRows = 1 << 20;
constexpr std::uint32_t maxColumnsWithWidths = 1024;
constexpr unsigned maxWidth = 255;

/// Cells can share a text, so a small file could hold any amount.
constexpr std::size_t maxTextSize = std::size_t{128} << 20;

bool isFilled(const StoredCell& cell) {
    return cell.value.kind != Kind::Blank || cell.isFormula;
}

} // namespace

bool StoredCell::applyPrefix(std::uint8_t prefix) {
    switch (prefix) {
    case '"':
        alignment = Alignment::Right;
        return true;
    case '^':
        alignment = Alignment::Centre;
        return true;
    case '\\':
        alignment = Alignment::Left;
        isRepeated = true;
        return true;
    default:
        // A bar starts a label that is shown, but not printed.
        return prefix == '\'' || prefix == '|';
    }
}

void StoredSheet::setWidths(std::uint32_t firstColumn, std::uint32_t lastColumn, unsigned width) {
    const std::uint32_t last = std::min(lastColumn, maxColumnsWithWidths - 1);
    if (firstColumn <= last) {
        widths.resize(std::max<std::size_t>(widths.size(), last + 1));
        std::fill(widths.begin() + firstColumn, widths.begin() + last + 1,
                  std::min(width, maxWidth));
    }
}

void StoredWorkbook::add(const Place& place, StoredCell cell) {
    if (!isOnSheet(place)) {
        withheld.insert(cell.offset);
        if (isFilled(cell)) {
            problems.push_back({place, cell.offset, "it lies off the sheet, and is not shown"});
        }
        return;
    }
    textSize_ += cell.value.text.size();
    if (textSize_ > maxTextSize) {
        throw FormatError(fmt::format("its text is over the limit of {} MiB", maxTextSize >> 20),
                          cell.offset);
    }
    StoredCell& earlier = cells.try_emplace(cells.end(), place)->second;
    if (isFilled(earlier) && !isFilled(cell)) {
        withheld.insert(cell.offset);
        return;
    }
    if (isFilled(earlier) &&
        (earlier.value != cell.value || !std::ranges::equal(earlier.code, cell.code))) {
        problems.push_back({place, earlier.offset, "it is stored twice, and the later is shown"});
    }
    earlier = std::move(cell);
}

void StoredWorkbook::addTextResult(const Place& place, std::size_t offset, ByteView text) {
    textResults_.emplace_back(place, StoredCell{offset, StoredValue::of(text)});
}

void StoredWorkbook::addUnknown(const Place& place, const Record& record) {
    withheld.insert(record.offset);
    if (isOnSheet(place)) {
        unknown_.push_back(
            {place, record.offset,
             fmt::format("its record has the unknown type {:04X}, and is not shown", record.type)});
    }
}

void StoredWorkbook::addName(ByteView name, const Place& corner, const Place& opposite) {
    if (name.empty() || !isOnSheet(corner) || !isOnSheet(opposite)) {
        return;
    }
    const auto [firstSheet, lastSheet] = std::minmax(corner.sheet, opposite.sheet);
    const auto [top, bottom] = std::minmax(corner.row, opposite.row);
    const auto [left, right] = std::minmax(corner.column, opposite.column);
    names.push_back(
        {std::string(asText(name)), {firstSheet, top, left}, {lastSheet, bottom, right}});
}

void StoredWorkbook::finish() {
    for (auto& [place, result] : textResults_) {
        const auto found = cells.find(place);
        if (found != cells.end() && found->second.isFormula &&
            found->second.value.kind != Kind::Text) {
            found->second.value = std::move(result.value);
        } else if (found != cells.end() && isFilled(found->second)) {
            if (found->second.value != result.value) {
                problems.push_back({place, result.offset, "a second text for it is not shown"});
            }
        } else {
            add(place, std::move(result));
        }
    }
    std::ranges::copy_if(
        unknown_, std::back_inserter(problems),
        [this](const CellProblem& problem) { return !cells.contains(problem.place); });
}

bool StoredWorkbook::isOnSheet(const Place& place) const {
    return place.sheet < maxSheets && place.row < maxRows && place.column < columnCount;
}

} // namespace relic::worksheet
