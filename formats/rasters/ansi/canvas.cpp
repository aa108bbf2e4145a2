#include "formats/rasters/ansi/canvas.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::ansi {
namespace {

using pc::hasGlyph;
using pc::ScreenCell;

constexpr std::size_t mostRows = 10'000;
constexpr std::size_t mostCells = 80 * mostRows;
/// Each row beyond these needs a character, so that a few bytes cannot ask for a huge picture.
constexpr std::size_t freeRows = 250;
constexpr std::size_t mostWork = 50'000'000;

bool isText(ScreenCell cell) {
    constexpr std::uint8_t firstAccented = 0x80;
    constexpr std::uint8_t lastAccented = 0xA5;
    return isAsciiLetter(cell.code) || (cell.code >= '0' && cell.code <= '9') ||
           (cell.code >= firstAccented && cell.code <= lastAccented);
}

bool haveSameBackground(std::uint8_t one, std::uint8_t other) {
    constexpr std::uint8_t backgroundBits = 0x70;
    return ((one ^ other) & backgroundBits) == 0;
}

} // namespace

bool Canvas::hasLostContent() const {
    constexpr std::size_t screenful = std::size_t{80} * 25;
    return hasLostText_ || lostMarks_ > screenful;
}

void Canvas::put(std::size_t index, ScreenCell cell) {
    spend(1);
    ++characterCount_;
    growTo(index + 1);
    replace(cells_[index], cell);
}

void Canvas::erase(std::size_t first, std::size_t last, std::uint8_t attribute) {
    if (!haveSameBackground(attribute, unused_.attribute)) {
        growTo(last);
    }
    for (std::size_t index = first; index < std::min(last, size()); ++index) {
        spend(1);
        replace(cells_[index], {' ', attribute});
    }
}

void Canvas::insert(std::size_t first, std::size_t last, std::size_t count,
                    std::uint8_t attribute) {
    if (first >= std::min(last, size())) {
        return;
    }
    count = std::min(count, last - first);
    growTo(last);
    spend(last - first);
    erase(last - count, last, attribute);
    std::rotate(cells_.data() + first, cells_.data() + last - count, cells_.data() + last);
}

void Canvas::remove(std::size_t first, std::size_t last, std::size_t count,
                    std::uint8_t attribute) {
    if (first >= std::min(last, size())) {
        return;
    }
    count = std::min(count, last - first);
    spend(last - first);
    erase(first, first + count, attribute);
    std::rotate(cells_.data() + first, cells_.data() + first + count, cells_.data() + last);
}

void Canvas::clear(std::uint8_t attribute) {
    const bool showsSomething = std::ranges::any_of(cells_, [this](ScreenCell cell) {
        return hasGlyph(cell) || !haveSameBackground(cell.attribute, unused_.attribute);
    });
    if (showsSomething) {
        earlierScreens_.insert(earlierScreens_.end(), cells_.begin(), cells_.end());
        // A black row parts this screen from the next.
        earlierScreens_.resize(earlierScreens_.size() + columns_);
        ++screenCount_;
    }
    cells_.clear();
    unused_.attribute = attribute;
}

std::vector<ScreenCell> Canvas::finish(std::size_t columns) {
    clear(unused_.attribute);
    std::vector<ScreenCell> cells;
    for (std::size_t start = 0; start + columns_ < earlierScreens_.size(); start += columns_) {
        const auto row = std::span(earlierScreens_).subspan(start, columns);
        cells.insert(cells.end(), row.begin(), row.end());
    }
    cells.resize(std::max(cells.size(), columns), unused_);
    return cells;
}

void Canvas::growTo(std::size_t size) {
    if (size <= cells_.size()) {
        return;
    }
    const std::size_t rows = (size + columns_ - 1) / columns_;
    const std::size_t allRows = earlierScreens_.size() / columns_ + rows;
    if (const std::size_t limit = std::min(mostRows, mostCells / columns_); allRows > limit) {
        throw FormatError({fmt::format("the picture is over the limit of {} rows", limit)});
    }
    if (allRows > freeRows + characterCount_) {
        throw FormatError({fmt::format(
            "the cursor is in row {}, over the limit of {} rows and one for each character",
            allRows, freeRows)});
    }
    spend(rows * columns_ - cells_.size());
    cells_.resize(rows * columns_, unused_);
}

void Canvas::replace(ScreenCell& old, ScreenCell cell) {
    if (old.code != cell.code && hasGlyph(old)) {
        ++lostMarks_;
        hasLostText_ = hasLostText_ || isText(old);
    }
    old = cell;
}

void Canvas::spend(std::size_t work) {
    work_ += work;
    if (work_ > mostWork) {
        throw FormatError(
            {fmt::format("the file is over the limit of {} changes to cells", mostWork)});
    }
}

} // namespace relic::ansi
