#include "render/layout/pages.h"

#include "base/overloaded.h"
#include "base/unicode.h"
#include "formats/text/text_layout.h"
#include "render/layout/floods.h"
#include "render/layout/labels.h"
#include "render/layout/mono.h"
#include "render/layout/notice.h"
#include "render/layout/sheet_pages.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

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

Drawing pageOf(const Raster& raster) {
    Drawing drawing;
    if (raster.width > 0 && raster.height > 0) {
        const Matrix placement = Matrix::scaling(drawing.unitsPerInch / raster.xPixelsPerInch,
                                                 drawing.unitsPerInch / raster.yPixelsPerInch);
        // The page does not outlive the document, so it borrows the pixels.
        const std::shared_ptr<const Raster> borrowed(std::shared_ptr<void>(), &raster);
        drawing.page = placement.apply(raster.grid());
        drawing.items.push_back({Image{borrowed, placement}});
    }
    return drawing;
}

void addNoticeAbove(Drawing& drawing, const Problem& damage) {
    Rect& page = drawing.page;
    // A narrow page is widened, or the notice would be too small to read.
    constexpr double leastInches = 5;
    page.right =
        page.left + std::max({page.width(), page.height() / 2, leastInches * drawing.unitsPerInch});
    const double gap = page.width() * marginShare / 2;
    const Notice notice(damage, page.width() - 2 * gap);
    page.top -= notice.height() + 2 * gap;
    notice.draw({page.left + gap, page.top + gap}, drawing.items);
}

void warnOfMissingGlyphs(const std::vector<Drawing>& pages, Report& report) {
    std::set<char32_t> missing;
    for (const Drawing& page : pages) {
        for (const Item& item : page.items) {
            const auto* text = std::get_if<Text>(&item.mark);
            for (const char32_t character : fromUtf8(text != nullptr ? text->content : "")) {
                if (findGlyph(text->font, character).index == 0) {
                    missing.insert(character);
                }
            }
        }
    }
    for (const char32_t character : missing) {
        report.warn(fmt::format("no font has the character U+{:04X}, so a box is drawn for it",
                                std::uint32_t{character}));
    }
}

/// Finishes a picture as the only page of its document.
std::vector<Drawing> singlePage(Drawing picture, const RenderOptions& options, Report& report) {
    std::vector<Drawing> pages;
    Drawing& page = pages.emplace_back(std::move(picture));
    resolveFloodFills(page, report);
    if (options.mono.value_or(false) && !page.pens.empty()) {
        drawPensInBlack(page);
    }
    if (page.framing == Framing::Loose) {
        fitPageToInk(page, report);
    }
    if (report.damage()) {
        addNoticeAbove(page, *report.damage());
    }
    return pages;
}

} // namespace

std::vector<Drawing> layOutPages(const Document& document, const RenderOptions& options,
                                 Report& report) {
    std::vector<Drawing> pages = std::visit(
        Overloaded{
            [&](const Drawing& drawing) { return singlePage(drawing, options, report); },
            [&](const Raster& raster) { return singlePage(pageOf(raster), options, report); },
            [&](const Workbook& workbook) {
                return sheetPages(workbook, options.paper.value_or(Paper()), report.damage());
            }},
        document.content);
    warnOfMissingGlyphs(pages, report);
    return pages;
}

} // namespace relic
