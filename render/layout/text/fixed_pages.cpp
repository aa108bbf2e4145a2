#include "render/layout/text/fixed_pages.h"

#include "render/layout/sheet_pages.h"
#include "render/layout/text/fixed_setter.h"

#include <algorithm>

namespace relic {
namespace {

/// Upright paper takes as many columns as a printer did in condensed type.
constexpr std::size_t mostUprightColumns = 137;

bool isRightToLeft(char32_t code) {
    return code >= 0x0590 && code <= 0x08FF;
}

Drawing setPage(const FixedPage& lines, std::size_t linesPerPage, const Paper& paper) {
    const double margin = pageMargin / zoomFor(paper);
    const auto emFor = [margin](Point size, std::size_t columns, std::size_t rows) {
        return std::min((size.x - 2 * margin) / (static_cast<double>(columns) * cellWidth),
                        (size.y - 2 * margin) / (static_cast<double>(rows) * cellHeight));
    };
    std::size_t columns = usualColumns;
    for (const FixedLine& line : lines) {
        columns = std::max(columns, line.columns);
    }
    const Point upright{paper.width, paper.height};
    const Point size = columns > mostUprightColumns ? Point{paper.height, paper.width} : upright;
    const double em = std::min(emFor(upright, usualColumns, linesPerPage),
                               emFor(size, columns, std::max<std::size_t>(lines.size(), 1)));
    Drawing page{.page = {0, 0, size.x, size.y}};
    setLines(lines, {(size.x - em * cellWidth * static_cast<double>(columns)) / 2, margin}, em,
             page);
    return page;
}

} // namespace

std::vector<Drawing> fixedPages(const FixedText& text, const Paper& paper, Report& report) {
    if (std::ranges::any_of(text.characters, isRightToLeft, &FixedCharacter::code)) {
        report.warn("Hebrew and Arabic letters are set from left to right, as they are stored");
    }
    std::vector<FixedPage> pages = paginate(text);
    pages.resize(std::max<std::size_t>(pages.size(), 1));
    std::vector<Drawing> drawings;
    drawings.reserve(pages.size());
    for (const FixedPage& page : pages) {
        drawings.push_back(setPage(page, std::max<std::size_t>(text.linesPerPage, 1), paper));
    }
    return drawings;
}

} // namespace relic
