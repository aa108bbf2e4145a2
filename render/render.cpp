#include "render/render.h"

#include "base/overloaded.h"
#include "render/chart_table.h"
#include "render/layout/notice.h"
#include "render/layout/pages.h"
#include "render/write/csv.h"
#include "render/write/pdf.h"
#include "render/write/png.h"
#include "render/write/raster_pdf.h"
#include "render/write/svg.h"
#include "render/write/txt.h"
#include "render/write/xlsx.h"

#include <fmt/core.h>

namespace relic {
namespace {

constexpr double drawingWidth = 1600;
/// A drawing's default height is at most this, however narrow its page.
constexpr double drawingHeight = 3200;
constexpr double pageResolution = 150;

double wantedResolution(const ChosenPage& chosen, const RenderOptions& options) {
    const Drawing& page = chosen.drawing;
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
    return chosen.isPicture ? std::min(drawingWidth / across, drawingHeight / down)
                            : pageResolution;
}

/// The pixels that can be written as they are, without laying out a page. The result is null unless
/// the document is a raster that has some.
const Raster* pixelsOf(const Document& document) {
    return std::visit(
        Overloaded{[](const Drawing&) -> const Raster* { return nullptr; },
                   [](const Raster& raster) { return raster.pixels.empty() ? nullptr : &raster; },
                   [](const Workbook&) -> const Raster* { return nullptr; },
                   [](const TextDocument&) -> const Raster* { return nullptr; }},
        document.content);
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
    const ChosenPage chosen = layOutChosenPage(document, options, report);
    const double wanted = wantedResolution(chosen, options);
    const PixelGrid grid = gridFor(chosen.drawing, wanted);
    if (grid.pixelsPerInch < wanted) {
        report.warn(fmt::format("the picture would be too large; it is reduced to {} x {} pixels",
                                grid.width, grid.height));
    }
    return writePng(chosen.drawing, grid);
}

Bytes workbookCsv(const Workbook& workbook, const RenderOptions& options, Report& report) {
    if (workbook.table) {
        return writeCsv(*workbook.table, options, report.damage());
    }
    const std::size_t count = workbook.sheets.size();
    if (!options.sheet && count > 1) {
        report.warn(fmt::format("the CSV holds the first of {} sheets; the option sheet picks "
                                "another, and the .d folder, PDF and XLSX hold them all",
                                count));
    }
    const std::size_t index = options.sheet.value_or(1) - 1;
    if (index > 0 && index >= count) {
        report.warn(fmt::format("there is no sheet {}, so the CSV is empty", index + 1));
    }
    const Sheet none;
    return writeCsv(index < count ? workbook.sheets[index] : none, options, report.damage());
}

[[noreturn]] void throwCannotGive(const Document& document, Output output) {
    throw std::invalid_argument(
        fmt::format("a {} gives no {}", nameOf(document.kind()), nameOf(output)));
}

Bytes csv(const Document& document, const RenderOptions& options, Report& report) {
    const auto ofDrawing = [&](const Drawing& drawing) {
        const Sheet table = chartTable(drawing, document.charts, report);
        return writeCsv(table, options, report.damage());
    };
    const auto ofWorkbook = [&](const Workbook& workbook) {
        const Chart* graph = chosenGraph(document, options, report);
        if (graph == nullptr) {
            return workbookCsv(workbook, options, report);
        }
        warnOfDoubts(*graph, report);
        return writeCsv(dataTable(*graph), options, report.damage());
    };
    return std::visit(
        Overloaded{ofDrawing,
                   [&](const Raster&) -> Bytes { throwCannotGive(document, Output::Csv); },
                   ofWorkbook,
                   [&](const TextDocument&) -> Bytes { throwCannotGive(document, Output::Csv); }},
        document.content);
}

Bytes xlsx(const Document& document, Report& report) {
    const auto ofDrawing = [&](const Drawing& drawing) {
        if (document.charts.empty() || document.charts.front().type == ChartType::None) {
            return writeXlsx(Workbook{{chartTable(drawing, document.charts, report)}}, {}, report);
        }
        warnOfDoubts(document.charts.front(), report);
        return writeXlsx(document.charts.front(), report);
    };
    const auto ofWorkbook = [&](const Workbook& workbook) {
        for (const Chart& chart : document.charts) {
            warnOfDoubts(chart, report);
        }
        return writeXlsx(workbook, document.charts, report);
    };
    return std::visit(
        Overloaded{ofDrawing,
                   [&](const Raster&) -> Bytes { throwCannotGive(document, Output::Xlsx); },
                   ofWorkbook,
                   [&](const TextDocument&) -> Bytes { throwCannotGive(document, Output::Xlsx); }},
        document.content);
}

Bytes txt(const Document& document, const Report& report) {
    if (document.kind() == DocumentKind::Raster) {
        return writeTxt({document.screenText}, report.damage());
    }
    const auto* text = std::get_if<TextDocument>(&document.content);
    if (text == nullptr) {
        throwCannotGive(document, Output::Txt);
    }
    return writeTxt(*text, report.damage());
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
    case Output::Txt:
        result.bytes = txt(document, result.report);
        break;
    case Output::Xlsx:
        result.bytes = xlsx(document, result.report);
        break;
    }
    return result;
}

} // namespace relic
