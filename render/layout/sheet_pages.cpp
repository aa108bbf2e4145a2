#include "render/layout/sheet_pages.h"

#include "base/unicode.h"
#include "formats/text/text_layout.h"
#include "render/layout/notice.h"
#include "render/layout/pagination.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

// Lengths are in points. Rows are as tall as the box-drawing and block characters, so that those
// join up.
constexpr double fontSize = 9;
constexpr double characterWidth = 0.6 * fontSize;
constexpr double rowHeight = 10.5;
constexpr double baselineInRow = 8.35;
constexpr double margin = 36;
constexpr double headingSize = 7;
constexpr double headingWidth = 26;
constexpr double headingHeight = 12;
constexpr double headingGap = 3;
constexpr double footerHeight = 16;

constexpr Color headingInk = Color::rgb(0x5F6670);
constexpr Color headingFill = Color::rgb(0xEEF0F3);
constexpr Color guideInk = Color::rgb(0xC9CED6);

/// Divides one size of paper, in one orientation, into the areas of a page.
struct PagePlan {
    PagePlan(const Rect& paper, const std::optional<Problem>& damage)
        : page(paper), body(paper.grown(-margin)) {
        if (damage) {
            notice.emplace(*damage, body.width());
            body.top += notice->height() + headingHeight;
        }
        body.left += headingWidth + headingGap;
        body.top += headingHeight + headingGap;
        body.bottom -= footerHeight;
    }

    std::vector<Tile> tile(const SheetGrid& grid) const {
        return paginate(grid, body.width() / characterWidth,
                        static_cast<std::size_t>(body.height() / rowHeight));
    }

    Drawing blankPage() const {
        Drawing drawing{.page = page};
        if (notice) {
            notice->draw({margin, margin}, drawing.items);
        }
        return drawing;
    }

    Rect page;
    /// The body is the area that is left for the cells.
    Rect body;
    std::optional<Notice> notice;
};

Item smallText(std::string content, Point position, HorizontalAnchor anchor) {
    Text text = uprightText(std::move(content), position, headingSize, headingInk);
    text.horizontal = anchor;
    text.vertical = VerticalAnchor::Middle;
    return {std::move(text)};
}

class PageDrawer {
public:
    PageDrawer(const PagePlan& plan, const SheetGrid& grid, const Tile& tile)
        : body_(plan.body), grid_(grid), tile_(tile), page_(plan.blankPage()) {}

    Drawing draw(const std::string& sheetName) {
        drawColumnHeadings();
        drawRowHeadings();
        for (const GridText& text : tile_.texts) {
            drawText(text);
        }
        const auto corner = [](std::size_t row, std::size_t column) {
            return cellName(static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(column));
        };
        const std::string range =
            fmt::format("{}{}:{}", sheetName, corner(tile_.rows.first, tile_.columns.first),
                        corner(tile_.rows.end - 1, tile_.columns.end - 1));
        page_.items.push_back(
            smallText(range, {margin, page_.page.bottom - margin}, HorizontalAnchor::Left));
        return std::move(page_);
    }

private:
    double xOf(double characters) const {
        return body_.left + (characters - grid_.edge(tile_.columns.first)) * characterWidth;
    }

    double yOf(std::size_t row) const {
        return body_.top + static_cast<double>(row - tile_.rows.first) * rowHeight;
    }

    void fill(const Rect& rect, Color color) {
        page_.items.push_back({Shape{Path::rectangle(rect), Fill{color}}});
    }

    void drawColumnHeadings() {
        const double bottom = body_.top - headingGap;
        const double top = bottom - headingHeight;
        fill({margin, top, xOf(grid_.edge(tile_.columns.end)), bottom}, headingFill);
        for (std::size_t column = tile_.columns.first; column < tile_.columns.end; ++column) {
            const double left = xOf(grid_.edge(column));
            const double right = xOf(grid_.edge(column + 1));
            fill({left - 0.25, top, left + 0.25, bottom}, guideInk);
            page_.items.push_back(smallText(columnName(static_cast<std::uint32_t>(column)),
                                            {(left + right) / 2, (top + bottom) / 2},
                                            HorizontalAnchor::Centre));
        }
    }

    void drawRowHeadings() {
        const double right = margin + headingWidth;
        fill({margin, body_.top - headingGap, right, yOf(tile_.rows.end)}, headingFill);
        for (std::size_t row = tile_.rows.first; row < tile_.rows.end; ++row) {
            const Point position{right - headingGap, yOf(row) + baselineInRow - 2.4};
            page_.items.push_back(
                smallText(std::to_string(row + 1), position, HorizontalAnchor::Right));
        }
    }

    void drawText(const GridText& cell) {
        Text text = uprightText(toUtf8(cell.characters),
                                {xOf(cell.start), yOf(cell.row) + baselineInRow}, fontSize, {});
        text.font.family = FontFamily::Mono;
        text.placement.xx *= cell.pitch;
        text.advances.assign(cell.characters.size(), characterWidth / fontSize);
        page_.items.push_back({std::move(text)});
    }

    Rect body_;
    const SheetGrid& grid_;
    const Tile& tile_;
    Drawing page_;
};

/// Ranks a pagination: fewer pages are better, and then fewer pages that continue to the right.
std::pair<std::size_t, std::ptrdiff_t> cost(const std::vector<Tile>& tiles) {
    const auto continued = [&tiles](const Tile& tile) {
        return tile.columns.first != tiles.front().columns.first;
    };
    return {tiles.size(), std::ranges::count_if(tiles, continued)};
}

} // namespace

std::vector<Drawing> sheetPages(const Workbook& workbook, Paper paper,
                                const std::optional<Problem>& damage) {
    // On paper narrower than A4 everything is smaller, so that the widest column still fits.
    const double zoom = std::max(1.0, Paper().width / paper.width);
    const Point size = Point{paper.width, paper.height} * zoom;
    const PagePlan portrait({0, 0, size.x, size.y}, damage);
    const PagePlan landscape({0, 0, size.y, size.x}, damage);
    std::vector<Drawing> pages;
    for (const Sheet& sheet : workbook.sheets) {
        const SheetGrid grid(sheet);
        const std::vector<Tile> upright = portrait.tile(grid);
        const std::vector<Tile> turned = landscape.tile(grid);
        const bool turn = cost(turned) < cost(upright);
        const std::string name = workbook.sheets.size() > 1 ? sheet.name + "  " : "";
        for (const Tile& tile : turn ? turned : upright) {
            pages.push_back(PageDrawer(turn ? landscape : portrait, grid, tile).draw(name));
        }
    }
    if (pages.empty()) {
        pages.push_back(portrait.blankPage());
        pages.back().items.push_back(
            smallText(damage ? "No cells were recovered." : "This sheet is empty.",
                      {margin, portrait.body.top}, HorizontalAnchor::Left));
    }
    for (std::size_t index = 0; index < pages.size(); ++index) {
        pages[index].unitsPerInch *= zoom;
        const Rect& page = pages[index].page;
        pages[index].items.push_back(
            smallText(fmt::format("Page {} of {}", index + 1, pages.size()),
                      {page.right - margin, page.bottom - margin}, HorizontalAnchor::Right));
    }
    return pages;
}

} // namespace relic
