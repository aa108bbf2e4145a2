#include "render/layout/picture_page.h"

#include "render/chart_table.h"
#include "render/layout/chart/draw_chart.h"
#include "render/layout/floods.h"
#include "render/layout/labels.h"
#include "render/layout/mono.h"
#include "render/layout/notice.h"

#include <algorithm>

namespace relic {
namespace {

/// A page's margin is this share of its longer side.
constexpr double marginShare = 0.03;

/// Carries out Framing::Loose. The page grows by at most its own size on each side, so that one
/// wild coordinate cannot shrink the picture to a dot.
void fitPageToInk(Drawing& drawing, Report& report) {
    const double side = std::max(drawing.page.width(), drawing.page.height());
    const Rect limit = drawing.page.grown(side);
    Rect ink = drawing.page;
    for (const Item& item : drawing.items) {
        if (const auto* shape = std::get_if<Shape>(&item.mark)) {
            ink.include(shape->path.bounds());
        }
    }
    ink.include(arrangeLabels(drawing.items, ink.intersection(limit)));
    if (!limit.contains(ink)) {
        report.warn("some of the picture lies far outside its page and is cut off");
    }
    drawing.page = ink.intersection(limit).grown(side * marginShare);
    drawing.framing = Framing::Exact;
}

void addNoticeAbove(Drawing& drawing, const Problem& damage) {
    Rect& page = drawing.page;
    // A narrow page is widened, or the notice would be too small to read.
    constexpr double leastInches = 5;
    page.right =
        page.left + std::max({page.width(), page.height() / 2, leastInches * drawing.unitsPerInch});
    const double gap = page.width() * marginShare / 2;
    const Notice notice(noticeText(damage), page.width() - 2 * gap);
    page.top -= notice.height() + 2 * gap;
    notice.draw({page.left + gap, page.top + gap}, drawing.items);
}

} // namespace

Drawing picturePage(Drawing picture, const RenderOptions& options, Report& report) {
    resolveFloodFills(picture, report);
    if (options.mono.value_or(false) && !picture.pens.empty()) {
        drawPensInBlack(picture);
    }
    if (picture.framing == Framing::Loose) {
        fitPageToInk(picture, report);
    }
    if (report.damage()) {
        addNoticeAbove(picture, *report.damage());
    }
    return picture;
}

Drawing picturePage(const Raster& raster, const RenderOptions& options, Report& report) {
    Drawing drawing;
    if (raster.width > 0 && raster.height > 0) {
        const Matrix placement = Matrix::scaling(drawing.unitsPerInch / raster.xPixelsPerInch,
                                                 drawing.unitsPerInch / raster.yPixelsPerInch);
        const std::shared_ptr<const Raster> borrowed(std::shared_ptr<void>(), &raster);
        drawing.page = placement.apply(raster.grid());
        drawing.items.push_back({Image{borrowed, placement}});
    }
    return picturePage(std::move(drawing), options, report);
}

Drawing graphPage(const Chart& chart, const RenderOptions& options, Report& report) {
    warnOfDoubts(chart, report);
    Report unshown;
    Drawing drawing = drawChart(chart, unshown);
    for (const Problem& warning : unshown.warnings()) {
        warnOfGraph(chart, warning.cause, report);
    }
    return picturePage(std::move(drawing), options, report);
}

} // namespace relic
