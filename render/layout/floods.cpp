#include "render/layout/floods.h"

#include "render/cairo_handles.h"
#include "render/painter.h"

#include <algorithm>

namespace relic {
namespace {

constexpr double gridSide = 2400;

/// A flood fill reaches this many pixels under its boundary, so that no paper shows between them.
constexpr double overlap = 0.5;

/// A span is the pixels of one row from `left` up to but not including `right`.
struct Span {
    std::size_t y;
    std::size_t left;
    std::size_t right;

    auto operator<=>(const Span&) const = default;
};

struct Grid {
    std::size_t width;
    std::size_t height;
    std::vector<std::uint32_t> pixels = std::vector<std::uint32_t>(width * height, 0xFFFFFFFF);
};

std::vector<Span> spread(const Grid& grid, const Flood& flood, std::size_t x, std::size_t y) {
    std::vector<bool> taken(grid.pixels.size());
    const auto isOpen = [&](std::size_t column, std::size_t row) {
        const std::size_t at = row * grid.width + column;
        return !taken[at] && (Color::rgb(grid.pixels[at]) == flood.color) != flood.isBoundary;
    };
    std::vector<Span> spans;
    const auto takeAll = [&](std::size_t row, std::size_t from, std::size_t to) {
        for (std::size_t column = from; column < to; ++column) {
            if (!isOpen(column, row)) {
                continue;
            }
            std::size_t left = column;
            while (left > 0 && isOpen(left - 1, row)) {
                --left;
            }
            for (column = left; column < grid.width && isOpen(column, row); ++column) {
                taken[row * grid.width + column] = true;
            }
            spans.push_back({row, left, column});
        }
    };
    takeAll(y, x, x + 1);
    for (std::size_t next = 0; next < spans.size();) {
        const Span span = spans[next++];
        if (span.y > 0) {
            takeAll(span.y - 1, span.left, span.right);
        }
        if (span.y + 1 < grid.height) {
            takeAll(span.y + 1, span.left, span.right);
        }
    }
    return spans;
}

/// Returns rectangles that cover the spans, merging equal spans of successive rows.
Path cover(std::vector<Span> spans) {
    std::ranges::sort(spans, {}, [](const Span& s) { return std::tuple(s.left, s.right, s.y); });
    Path path;
    for (auto first = spans.begin(); first != spans.end();) {
        auto last = first;
        while (last + 1 != spans.end() && last[1] == Span{last->y + 1, last->left, last->right}) {
            ++last;
        }
        const Rect rect{static_cast<double>(first->left), static_cast<double>(first->y),
                        static_cast<double>(first->right), static_cast<double>(last->y + 1)};
        path.append(Path::rectangle(rect.grown(overlap)));
        first = last + 1;
    }
    return path;
}

} // namespace

void resolveFloodFills(Drawing& drawing, Report& report) {
    if (drawing.floods.empty()) {
        return;
    }
    const Rect& page = drawing.page;
    const double scale = gridSide / std::max(page.width(), page.height());
    const Matrix toGrid = Matrix::translation(-page.left, -page.top).then({scale, 0, 0, scale});
    Grid grid{static_cast<std::size_t>(std::ceil(page.width() * scale)),
              static_cast<std::size_t>(std::ceil(page.height() * scale))};
    const CairoSurface surface(cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(grid.pixels.data()), CAIRO_FORMAT_ARGB32,
        static_cast<int>(grid.width), static_cast<int>(grid.height),
        static_cast<int>(grid.width * sizeof grid.pixels[0])));
    const CairoContext cairo(cairo_create(surface.get()));
    cairo_set_antialias(cairo.get(), CAIRO_ANTIALIAS_NONE);
    transform(cairo.get(), toGrid);

    std::size_t painted = 0;
    for (const Flood& flood : drawing.floods) {
        paint(cairo.get(), std::span(drawing.items).subspan(painted, flood.first - painted));
        cairo_surface_flush(surface.get());
        painted = flood.first;
        const Point seed = toGrid.apply(flood.seed);
        const bool isOnPage = seed.x >= 0 && seed.y >= 0 &&
                              seed.x < static_cast<double>(grid.width) &&
                              seed.y < static_cast<double>(grid.height);
        if (!isOnPage) {
            report.warn("a flood fill starts outside the page, and is not drawn");
            continue;
        }
        const Path outline = cover(spread(grid, flood, static_cast<std::size_t>(seed.x),
                                          static_cast<std::size_t>(seed.y)));
        for (Item& item : std::span(drawing.items).subspan(flood.first, flood.count)) {
            auto& shape = std::get<Shape>(item.mark);
            shape.path = outline.transformed(toGrid.inverse());
            shape.fill->rule = FillRule::NonZero;
        }
    }
    drawing.floods.clear();
}

} // namespace relic
