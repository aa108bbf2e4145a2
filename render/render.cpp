#include "render/render.h"

#include "render/chart/chart.h"
#include "render/layout/notice.h"
#include "render/layout/pages.h"
#include "render/write/csv.h"
#include "render/write/pdf.h"
#include "render/write/png.h"
#include "render/write/raster_pdf.h"
#include "render/write/svg.h"
#include "render/write/xlsx.h"

#include <fmt/core.h>

namespace relic {
namespace {

constexpr double drawingWidth = 1600;
/// A drawing's default height is at most this, however narrow its page.
constexpr double drawingHeight = 3200;
constexpr double sheetResolution = 150;

double wantedResolution(const Drawing& page, DocumentKind kind, const RenderOptions& options) {
    const double across = page.page.width() / page.unitsPerInch;
    const double down = page.page.height() / page.unitsPerInch;
    if (options.thumbnail) {
        return *options.thumbnail / std::max(across, down);
    }
    if (options.width) {
        return *options.width / across;
    }
    if (options.dpi) {
        return *options.dpi;
    }
    return kind == DocumentKind::Workbook ? sheetResolution
                                          : std::min(drawingWidth / across, drawingHeight / down);
}

const Drawing& chosenPage(const std::vector<Drawing>& pages, const RenderOptions& options,
                          Report& report) {
    if (options.page > pages.size()) {
        report.warn(fmt::format("there is no page {}; page {}, the last, is shown", options.page,
                                pages.size()));
        return pages.back();
    }
    return pages[options.page - 1];
}

/// Null unless the document is a raster, and has any.
const Raster* pixelsOf(const Document& document) {
    const auto* raster = std::get_if<Raster>(&document.content);
    return raster != nullptr && !raster->pixels.empty() ? raster : nullptr;
}

Bytes pdf(const Document& document, const RenderOptions& options, Report& report) {
    const std::vector<Drawing> pages = layOutPages(document, options, report);
    if (const Raster* raster = pixelsOf(document); raster != nullptr && !report.damage()) {
        const Rect& page = pages.front().page;
        return writePdf(*raster, Point{page.width(), page.height()} * pointsPerUnit(pages.front()));
    }
    return writePdf(pages);
}

Bytes png(const Document& document, const RenderOptions& options, Report& report) {
    const Raster* raster = pixelsOf(document);
    const bool isScaled =
        raster != nullptr && options.thumbnail &&
        (report.damage() || std::max(raster->width, raster->height) > *options.thumbnail);
    if (raster != nullptr && !isScaled) {
        return report.damage() ? writePngUnder(noticeBanner(*report.damage(), raster->width),
                                               *raster, document.metadata)
                               : writePng(*raster, document.metadata);
    }
    const std::vector<Drawing> pages = layOutPages(document, options, report);
    const Drawing& page = chosenPage(pages, options, report);
    const double wanted = wantedResolution(page, document.kind(), options);
    const PixelGrid grid = gridFor(page, wanted);
    if (grid.pixelsPerInch < wanted) {
        report.warn(fmt::format("the picture would be too large; it is reduced to {} x {} pixels",
                                grid.width, grid.height));
    }
    return writePng(page, grid);
}

Bytes csv(const Document& document, const RenderOptions& options, Report& report) {
    if (const auto* drawing = std::get_if<Drawing>(&document.content)) {
        return writeCsv(chart::read(*drawing, report).sheet, options, report.damage());
    }
    const auto& workbook = std::get<Workbook>(document.content);
    const std::size_t count = workbook.sheets.size();
    if (!options.sheet && count > 1) {
        report.warn(fmt::format("the CSV holds the first of {} sheets; the option sheet picks "
                                "another, and PDF and XLSX hold them all",
                                count));
    }
    const std::size_t index = options.sheet.value_or(1) - 1;
    if (index > 0 && index >= count) {
        report.warn(fmt::format("there is no sheet {}, so the CSV is empty", index + 1));
    }
    const Sheet none;
    return writeCsv(index < count ? workbook.sheets[index] : none, options, report.damage());
}

} // namespace

Rendering render(const Document& document, Output output, const RenderOptions& options) {
    Rendering result{.report = document.report};
    switch (output) {
    case Output::Csv:
        result.bytes = csv(document, options, result.report);
        break;
    case Output::Pdf:
        result.bytes = pdf(document, options, result.report);
        break;
    case Output::Png:
        result.bytes = png(document, options, result.report);
        break;
    case Output::Svg:
        result.bytes = writeSvg(layOutPages(document, options, result.report).front());
        break;
    case Output::Xlsx:
        result.bytes = writeXlsx(std::get<Workbook>(document.content), result.report);
        break;
    }
    return result;
}

} // namespace relic
