#include "base/unicode.h"
#include "formats/rasters/bsave/screens.h"
#include "formats/rasters/pc/text_screen.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::bsave {
namespace {

using pc::hasGlyph;
using pc::ScreenCell;
using CellView = std::span<const ScreenCell>;

constexpr std::size_t rowsPerPage = 25;
constexpr std::size_t narrow = 40;
constexpr std::size_t wide = 80;

/// Pages start this many cells apart, which leaves a gap after each.
constexpr std::size_t strideOf(std::size_t columns) {
    return columns == narrow ? 1024 : 2048;
}

/// Whether a cell is anything but black.
bool isLit(ScreenCell cell) {
    return (cell.attribute & 0x70) != 0 || (hasGlyph(cell) && (cell.attribute & 0x0F) != 0);
}

/// Gives the adapter's memory up to the last saved cell. What was not saved is blank.
std::vector<ScreenCell> memoryOf(const Dump& dump) {
    std::vector<ScreenCell> cells((dump.start + dump.bytes.size() + 1) / 2);
    std::size_t place = dump.start;
    for (const std::uint8_t byte : dump.bytes) {
        ScreenCell& cell = cells[place / 2];
        (place++ % 2 == 0 ? cell.code : cell.attribute) = byte;
    }
    return cells;
}

CellView slice(CellView cells, std::size_t first, std::size_t end) {
    return cells.first(std::min(end, cells.size())).subspan(std::min(first, cells.size()));
}

/// Whether anything is lit in the gap after a page, which is `index` pages from the first.
bool isGapLit(CellView cells, std::size_t columns, std::size_t index) {
    const std::size_t page = index * strideOf(columns);
    return std::ranges::any_of(slice(cells, page + columns * rowsPerPage, page + strideOf(columns)),
                               isLit);
}

/// Counts the edges of words and of colours that go on in the row below.
std::size_t upright(CellView cells, std::size_t columns) {
    const auto shape = [&](std::size_t at) {
        return std::pair(hasGlyph(cells[at]), cells[at].attribute);
    };
    std::size_t count = 0;
    for (std::size_t at = 1; at + columns < cells.size(); ++at) {
        if (shape(at - 1) != shape(at) && shape(at - 1) == shape(at - 1 + columns) &&
            shape(at) == shape(at + columns)) {
            ++count;
        }
    }
    return count;
}

/// Whether the cells have something that 40 columns would hide or break: words that run across
/// the middle of a wide row more often than across its end, or anything in a narrow page's gap.
bool needsWideRows(CellView cells) {
    std::size_t acrossMiddle = 0;
    std::size_t acrossEnd = 0;
    for (std::size_t page = 0; page * strideOf(wide) < cells.size(); ++page) {
        if (isGapLit(cells, narrow, 2 * page)) {
            return true;
        }
        // Only a first narrow page has its rows in line with the wide ones.
        for (std::size_t half = 1; half < rowsPerPage; ++half) {
            const std::size_t seam = page * strideOf(wide) + half * narrow;
            if (seam < cells.size() && isAsciiLetter(cells[seam - 1].code) &&
                isAsciiLetter(cells[seam].code)) {
                ++(half % 2 == 1 ? acrossMiddle : acrossEnd);
            }
        }
    }
    return acrossMiddle >= 3 * acrossEnd + 2;
}

/// Whether one half of any wide row is lit.
bool isHalfLit(CellView cells, std::size_t half) {
    for (std::size_t at = half * narrow; at < cells.size(); at += wide) {
        if (std::ranges::any_of(slice(cells, at, at + narrow), isLit)) {
            return true;
        }
    }
    return false;
}

std::size_t chooseColumns(const Dump& dump, CellView cells, Report& report) {
    constexpr std::size_t narrowBytes = 2 * strideOf(narrow);
    const bool isOneNarrowPage =
        dump.start % narrowBytes == 0 && dump.length >= 1999 && dump.length <= narrowBytes + 2;
    const bool isPlacedAsNarrow = isOneNarrowPage || dump.start % (2 * narrowBytes) == narrowBytes;
    const bool needsWide = needsWideRows(cells);
    const bool isRestDark = cells.size() > strideOf(narrow) &&
                            std::ranges::none_of(cells.subspan(strideOf(narrow)), isLit);
    const std::size_t forNarrow = upright(cells, narrow);
    const std::size_t forWide = upright(cells, wide);

    constexpr std::size_t enoughEdges = 8;
    bool isNarrow = false;
    bool isInDoubt = false;
    if (isPlacedAsNarrow) {
        isNarrow = !needsWide || forNarrow >= forWide;
        isInDoubt = needsWide;
    } else if (!needsWide && isRestDark && isHalfLit(cells, 1)) {
        // Programs often save 4,000 bytes in either mode. Narrow rows with empty ones between them
        // then fill only one half of the wide rows.
        const bool isUpright = forNarrow >= enoughEdges && forNarrow > forWide;
        isNarrow = isUpright || (forWide >= enoughEdges && !isHalfLit(cells, 0));
        isInDoubt = !isUpright;
    } else if (!needsWide && forNarrow >= enoughEdges) {
        isNarrow = forNarrow > forWide;
        isInDoubt = 2 * forNarrow > forWide && 4 * forNarrow < 5 * forWide;
    }
    if (isInDoubt) {
        report.warn(fmt::format("the mode is not stored, and {} columns are a guess; the option "
                                "screen=text{} gives the other",
                                isNarrow ? narrow : wide, isNarrow ? wide : narrow));
    }
    return isNarrow ? narrow : wide;
}

/// Whether rows go on without gaps, as on a screen of 43 or 50 rows, or in an array of screens.
bool isContinuous(const Dump& dump, CellView cells, std::size_t columns) {
    return dump.start == 0 && dump.length > 2 * strideOf(columns) + 2 &&
           dump.length % (2 * columns) <= 2 &&
           (dump.adapter == Adapter::None || isGapLit(cells, columns, 0));
}

/// Whether a page is black and without characters, or is one plain colour throughout.
bool isUnused(CellView page) {
    const bool isUniform = std::ranges::adjacent_find(page, std::not_equal_to()) == page.end();
    return std::ranges::none_of(page, [&](ScreenCell cell) {
        return isUniform ? hasGlyph(cell) && isLit(cell) : hasGlyph(cell) || isLit(cell);
    });
}

/// Gives the saved rows of the pages that are in use, or of the first page if none is.
std::vector<ScreenCell> shownCells(const Dump& dump, CellView cells, std::size_t columns,
                                   Report& report) {
    const std::size_t pageCells = columns * rowsPerPage;
    const std::size_t stride = isContinuous(dump, cells, columns) ? pageCells : strideOf(columns);
    const std::size_t first = dump.start / 2;
    std::vector<ScreenCell> shown;
    CellView firstPage;
    for (std::size_t page = first - first % stride; page < cells.size(); page += stride) {
        const std::size_t top = page + (std::max(first, page) - page) / columns * columns;
        const std::size_t gap = page + pageCells;
        const CellView rows = slice(cells, std::min(top, gap), gap);
        if (firstPage.empty()) {
            firstPage = rows;
        }
        if (!isUnused(rows)) {
            shown.insert(shown.end(), rows.begin(), rows.end());
        }
        dump.noteHidden(dump.within(dump.start, 2 * gap, 2 * (stride - pageCells)), report);
    }
    if (shown.empty()) {
        shown.assign(firstPage.begin(), firstPage.end());
    }
    return shown;
}

} // namespace

void showText(const Dump& dump, const DecodeOptions& options, Document& document) {
    Report& report = document.report;
    const std::vector<ScreenCell> memory = memoryOf(dump);
    pc::TextScreen screen{.charset = options.charset};
    if (options.screen) {
        screen.isMono = options.screen == ScreenMode::MonoText;
        screen.columns = options.screen == ScreenMode::Text40 ? narrow : wide;
    } else {
        screen.isMono = dump.adapter == Adapter::Mono;
        screen.columns = screen.isMono ? wide : chooseColumns(dump, memory, report);
    }
    screen.isDoubleWidth = screen.columns == narrow;
    screen.cells = shownCells(dump, memory, screen.columns, report);
    if (screen.cells.empty()) {
        throw FormatError("none of the saved bytes lies on the screen", headerSize);
    }
    if (std::ranges::none_of(screen.cells, isLit) && std::ranges::any_of(screen.cells, hasGlyph)) {
        report.warn("all characters are black on black, and are shown in grey");
        for (ScreenCell& cell : screen.cells) {
            cell.attribute = ScreenCell().attribute;
        }
    }
    document.metadata.push_back(
        {"screen", fmt::format("{} text, {} columns", screen.isMono ? "monochrome" : "colour",
                               screen.columns)});
    pc::show(screen, document);
}

} // namespace relic::bsave
