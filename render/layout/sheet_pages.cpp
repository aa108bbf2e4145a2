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
constexpr double headingSize = 7;
constexpr double headingWidth = 26;
constexpr double headingHeight = 12;
constexpr double headingGap = 3;

constexpr Color headingInk = Color::rgb(0x5F6670);
constexpr Color headingFill = Color::rgb(0xEEF0F3);
constexpr Color guideInk = Color::rgb(0xC9CED6);

/// Divides one size of paper, in one orientation, into the areas of a page.
struct PagePlan {
    PagePlan(const Rect& paper, const std::optional<Problem>& damage)
        : page(paper), body(paper.grown(-pageMargin)) {
        if (damage) {
            notice.emplace(noticeText(*damage), body.width());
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

    SheetPage blankPage() const {
        SheetPage blank{{.page = page}};
        if (notice) {
            notice->draw({pageMargin, pageMargin}, blank.drawing.items);
            blank.used = {pageMargin, pageMargin, page.right - pageMargin,
                          pageMargin + notice->height()};
        }
        return blank;
    }

    Rect page;
    /// The body is the area that is left for the cells.
    Rect body;
    std::optional<Notice> notice;
};

Item smallText(std::string content, Point position, HorizontalAnchor anchor, double scale = 1) {
    Text text = uprightText(std::move(content), position, headingSize * scale, headingInk);
    text.horizontal = anchor;
    text.vertical = VerticalAnchor::Middle;
    return {std::move(text)};
}

double widthOf(const Item& item) {
    const auto& text = std::get<Text>(item.mark);
    return layOut(text).width * text.placement.xx;
}

class PageDrawer {
public:
    PageDrawer(const PagePlan& plan, const SheetGrid& grid, const Tile& tile)
        : body_(plan.body), grid_(grid), tile_(tile), page_(plan.blankPage()) {}

    SheetPage draw(const std::string& sheetName) {
        drawColumnHeadings();
        drawRowHeadings();
        for (const GridText& text : tile_.texts) {
            drawText(text);
        }
        const auto corner = [this](std::size_t line, std::size_t column) {
            return cellName(grid_.rowAt(line), static_cast<std::uint32_t>(column));
        };
        page_.caption =
            fmt::format("{}{}:{}", sheetName, corner(tile_.rows.first, tile_.columns.first),
                        corner(tile_.rows.end - 1, tile_.columns.end - 1));
        page_.used.include(
            Rect{pageMargin, pageMargin, xOf(grid_.edge(tile_.columns.end)), yOf(tile_.rows.end)});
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
        page_.drawing.items.push_back({Shape{Path::rectangle(rect), Fill{color}}});
    }

    void drawColumnHeadings() {
        const double bottom = body_.top - headingGap;
        const double top = bottom - headingHeight;
        fill({pageMargin, top, xOf(grid_.edge(tile_.columns.end)), bottom}, headingFill);
        for (std::size_t column = tile_.columns.first; column < tile_.columns.end; ++column) {
            const double left = xOf(grid_.edge(column));
            const double right = xOf(grid_.edge(column + 1));
            if (right == left) {
                continue;
            }
            fill({left - 0.25, top, left + 0.25, bottom}, guideInk);
            page_.drawing.items.push_back(smallText(columnName(static_cast<std::uint32_t>(column)),
                                                    {(left + right) / 2, (top + bottom) / 2},
                                                    HorizontalAnchor::Centre));
        }
    }

    void drawRowHeadings() {
        const double right = pageMargin + headingWidth;
        fill({pageMargin, body_.top - headingGap, right, yOf(tile_.rows.end)}, headingFill);
        for (std::size_t row = tile_.rows.first; row < tile_.rows.end; ++row) {
            const Point position{right - headingGap, yOf(row) + baselineInRow - 2.4};
            page_.drawing.items.push_back(
                smallText(std::to_string(grid_.rowAt(row) + 1), position, HorizontalAnchor::Right));
        }
    }

    void drawText(const GridText& cell) {
        Text text = uprightText(toUtf8(cell.characters),
                                {xOf(cell.start), yOf(cell.row) + baselineInRow}, fontSize, {});
        text.font.family = FontFamily::Mono;
        text.advances.assign(cell.characters.size(), characterWidth / fontSize);
        page_.drawing.items.push_back({std::move(text)});
    }

    Rect body_;
    const SheetGrid& grid_;
    const Tile& tile_;
    SheetPage page_;
};

/// Ranks a pagination: fewer pages are better, and then fewer pages that continue to the right.
std::pair<std::size_t, std::ptrdiff_t> cost(const std::vector<Tile>& tiles) {
    const auto continued = [&tiles](const Tile& tile) {
        return tile.columns.first != tiles.front().columns.first;
    };
    return {tiles.size(), std::ranges::count_if(tiles, continued)};
}

} // namespace

double zoomFor(const Paper& paper) {
    return std::max(1.0, Paper().width / paper.width);
}

std::vector<SheetPage> sheetPages(const Workbook& workbook, Paper paper,
                                  const std::optional<Problem>& damage) {
    const double zoom = zoomFor(paper);
    const Point size = Point{paper.width, paper.height} * zoom;
    const PagePlan portrait({0, 0, size.x, size.y}, damage);
    const PagePlan landscape({0, 0, size.y, size.x}, damage);
    std::vector<SheetPage> pages;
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
        SheetPage& blank = pages.emplace_back(portrait.blankPage());
        const Point position{pageMargin, portrait.body.top};
        const Item note = smallText(damage ? "No cells were recovered." : "This sheet is empty.",
                                    position, HorizontalAnchor::Left);
        blank.drawing.items.push_back(note);
        blank.used.include(
            Rect{pageMargin, pageMargin, position.x + widthOf(note), position.y + headingHeight});
    }
    for (SheetPage& page : pages) {
        page.drawing.unitsPerInch *= zoom;
    }
    return pages;
}

void addFooter(Drawing& page, const Rect& area, const std::string& left, const std::string& right,
               double scale) {
    const Item number = smallText(right, {area.right, area.bottom}, HorizontalAnchor::Right, scale);
    if (!left.empty()) {
        Item caption = smallText(left, {area.left, area.bottom}, HorizontalAnchor::Left, scale);
        const double room = area.width() - widthOf(number) - headingSize * scale;
        std::get<Text>(caption.mark).placement.xx *= std::min(1.0, room / widthOf(caption));
        page.items.push_back(std::move(caption));
    }
    page.items.push_back(number);
}

} // namespace relic
