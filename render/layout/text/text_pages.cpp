#include "render/layout/text/text_pages.h"

#include "base/overloaded.h"
#include "render/layout/notice.h"
#include "render/layout/text/fixed_pages.h"
#include "render/layout/text/flowing_pages.h"
#include "render/layout/text/page_limit.h"

#include <fmt/core.h>

namespace relic {
namespace {

/// The margin round a notice, as a share of the page's width.
constexpr double noticeMargin = 0.05;

/// Shrinks or enlarges a page to `size` points, and adds to its sides or foot to give it that
/// shape.
void fit(Drawing& page, Point size) {
    const double scale = std::max(page.page.width() / size.x, page.page.height() / size.y);
    const double left = (page.page.left + page.page.right - size.x * scale) / 2;
    page.page = {left, page.page.top, left + size.x * scale, page.page.top + size.y * scale};
    page.unitsPerInch = 72 * scale;
}

/// Scales each page as a whole, so that its lines and pages break where they did.
void putOnPaper(std::vector<Drawing>& pages, const Paper& paper) {
    for (Drawing& page : pages) {
        const bool isLandscape = page.page.width() > page.page.height();
        fit(page,
            isLandscape ? Point{paper.height, paper.width} : Point{paper.width, paper.height});
    }
}

void addNotices(std::vector<Drawing>& pages, const Problem& damage) {
    std::optional<Notice> notice;
    double width = 0;
    for (Drawing& page : pages) {
        const Point size = Point{page.page.width(), page.page.height()} * (72 / page.unitsPerInch);
        const double margin = page.page.width() * noticeMargin;
        if (!notice || page.page.width() != width) {
            width = page.page.width();
            notice.emplace(noticeText(damage), width - 2 * margin);
        }
        page.page.top -= margin + notice->height();
        std::vector<Item> items;
        notice->draw({page.page.left + margin, page.page.top + margin}, items);
        page.items.insert(page.items.begin(), items.begin(), items.end());
        fit(page, size);
    }
}

} // namespace

std::vector<Drawing> textPages(const TextDocument& text, const RenderOptions& options,
                               Report& report) {
    const auto ofFixed = [&](const FixedText& fixed) {
        return fixedPages(fixed, options.paper.value_or(Paper()), report);
    };
    const auto ofFlowing = [&](const FlowingText& flowing) {
        std::vector<Drawing> pages = flowingPages(flowing, report);
        if (options.paper) {
            putOnPaper(pages, *options.paper);
        }
        return pages;
    };
    std::vector<Drawing> pages = std::visit(Overloaded{ofFixed, ofFlowing}, text.body);
    if (pages.size() > mostTextPages) {
        pages.resize(mostTextPages);
        report.markDamaged(
            {fmt::format("the text is over the limit of {} pages, and only its TXT has the rest",
                         mostTextPages)});
    }
    if (report.damage()) {
        addNotices(pages, *report.damage());
    }
    return pages;
}

} // namespace relic
