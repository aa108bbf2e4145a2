#include "render/cairo_handles.h"
#include "render/layout/pages.h"
#include "render/painter.h"
#include "render/rasterizer.h"
#include "tests/bench/bench.h"
#include "tests/support/pictures.h"

#include <fmt/core.h>

namespace relic::test {
namespace {

/// Makes a PNG with the product's layout and painter, but with Cairo's own PNG writer.
std::string pngThroughCairo(const Document& document, std::uint32_t width) {
    Report report;
    const Drawing page = layOutPages(document, {}, report).front();
    const double scale = width / page.page.width();
    const PixelGrid grid = gridFor(page, scale * page.unitsPerInch);
    const CairoSurface surface(cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, static_cast<int>(grid.width), static_cast<int>(grid.height)));
    const CairoContext cairo(cairo_create(surface.get()));
    cairo_set_source_rgb(cairo.get(), 1, 1, 1);
    cairo_paint(cairo.get());
    transform(cairo.get(), {scale, 0, 0, scale, -page.page.left * scale, -page.page.top * scale});
    paint(cairo.get(), page.items);
    std::string png;
    const auto append = [](void* file, const unsigned char* data, unsigned length) {
        static_cast<std::string*>(file)->append(asText({data, length}));
        return CAIRO_STATUS_SUCCESS;
    };
    checkCairo(cairo_surface_write_to_png_stream(surface.get(), append, &png));
    return png;
}

std::vector<fs::path> defaultGraphs() {
    std::vector<fs::path> folders{sourceDir() / "examples"};
    if (const std::optional<fs::path> shared = sharedDir()) {
        folders.push_back(*shared / "corpus/lotus-pic");
    }
    std::vector<fs::path> graphs;
    for (const fs::path& folder : folders) {
        for (const std::string& name : namesIn(folder)) {
            if (name.ends_with(".PIC")) {
                graphs.push_back(folder / name);
            }
        }
    }
    return graphs;
}

} // namespace

void benchmarkGraphs(Scorecard& card) {
    fmt::print("PNG of a graph, from the decoded drawing; median of 15\n");
    fmt::print("{:<14}{:>9}{:>10}{:>10}{:>12}{:>13}{:>8}{:>12}\n", "graph", "ours ms", "Cairo ms",
               "speed-up", "ours bytes", "Cairo bytes", "ratio", "edge error");
    double worstSpeedUp = 1e9;
    double worstGrowth = 0;
    for (const fs::path& graph : defaultGraphs()) {
        const Document document = decodeFile(readFile(graph));
        std::string ours;
        std::string theirs;
        const double ourTime = medianTimeOf([&] { ours = rendered(document, Output::Png); });
        const Raster picture = readPng(ours);
        const double theirTime =
            medianTimeOf([&] { theirs = pngThroughCairo(document, picture.width); });
        const double growth = static_cast<double>(ours.size()) / static_cast<double>(theirs.size());
        worstSpeedUp = std::min(worstSpeedUp, theirTime / ourTime);
        worstGrowth = std::max(worstGrowth, growth);
        fmt::print("{:<14}{:>9.2f}{:>10.2f}{:>10.1f}{:>12}{:>13}{:>8.2f}{:>12}\n",
                   graph.filename().native(), ourTime, theirTime, theirTime / ourTime, ours.size(),
                   theirs.size(), growth, largestDifference(picture, readPng(theirs)));
    }
    card.atLeast("least speed-up", worstSpeedUp, 8);
    card.atMost("greatest size ratio", worstGrowth, 1.2);
}

} // namespace relic::test
