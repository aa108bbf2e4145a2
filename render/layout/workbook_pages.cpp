#include "render/layout/workbook_pages.h"

#include "render/layout/picture_page.h"
#include "render/layout/table/table_pages.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

// These lengths are in points.
constexpr double croppedMargin = 8;
/// This is room for a footer with a short sheet name.
constexpr double narrowestWithFooter = 190;

/// Widens a graph's page to the shape of paper that lies on its side, and returns how many of its
/// units go to a point of a sheet's page.
double placeOnPaper(Drawing& graph, const Paper& paper) {
    const double zoom = zoomFor(paper);
    const Point size = Point{paper.height, paper.width} * zoom;
    const double scale = std::max(graph.page.width() / (size.x - 2 * pageMargin),
                                  graph.page.height() / (size.y - 2 * pageMargin - footerHeight));
    const Point centre{(graph.page.left + graph.page.right) / 2,
                       (graph.page.top + graph.page.bottom + footerHeight * scale) / 2};
    const Point corner = centre - size * (scale / 2);
    graph.page = {corner.x, corner.y, corner.x + size.x * scale, corner.y + size.y * scale};
    graph.unitsPerInch = 72 * zoom * scale;
    return scale;
}

std::string pageNumber(std::size_t index, std::size_t count) {
    return fmt::format("Page {} of {}", index + 1, count);
}

std::vector<SheetPage> cellPages(const Workbook& workbook, const RenderOptions& options,
                                 const std::optional<Problem>& damage) {
    return workbook.table && !workbook.table->fields.empty()
               ? tablePages(*workbook.table, options, damage)
               : sheetPages(workbook, options.paper.value_or(Paper()), damage);
}

} // namespace

WorkbookPages::WorkbookPages(const Document& document, const RenderOptions& options, Report& report)
    : charts_(document.charts), options_(options), report_(report),
      sheets_(cellPages(std::get<Workbook>(document.content), options, report.damage())) {}

Drawing WorkbookPages::takeCells(std::size_t index) {
    if (!sheets_[index].warning.empty()) {
        report_.warn(sheets_[index].warning);
    }
    return std::move(sheets_[index].drawing);
}

Drawing WorkbookPages::takeOnPaper(std::size_t index) {
    Drawing page;
    std::string caption;
    double scale = 1;
    if (index < sheets_.size()) {
        page = takeCells(index);
        caption = sheets_[index].caption;
    } else {
        const Chart& chart = charts_.at(index - sheets_.size());
        page = graphPage(chart, options_, report_);
        caption = "Graph " + chart.name;
        scale = placeOnPaper(page, options_.paper.value_or(Paper()));
    }
    addFooter(page, page.page.grown(-pageMargin * scale), caption, pageNumber(index, count()),
              scale);
    return page;
}

Drawing WorkbookPages::takeCropped(std::size_t index) {
    if (index >= sheets_.size()) {
        return graphPage(charts_.at(index - sheets_.size()), options_, report_);
    }
    Drawing page = takeCells(index);
    Rect used = sheets_[index].used;
    // The footer tells the reader that there is more than this picture shows.
    if (count() > 1) {
        used.right = std::max(used.right, used.left + narrowestWithFooter);
        used.bottom += footerHeight;
        addFooter(page, used, sheets_[index].caption, pageNumber(index, count()), 1);
    }
    page.page = used.grown(croppedMargin);
    return page;
}

} // namespace relic
