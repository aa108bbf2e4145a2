#include "tests/support/met_scene.h"

#include "render/pdf_reader.h"

#include <fmt/core.h>

#include <map>

namespace relic::test {

MetBuilder Scene::build(std::size_t coordinateSize) const {
    MetBuilder met(200, 200, coordinateSize);
    met.segment(1).color(Red).set(0x19, 4).at(0x33, {100, 100});
    draw(met);
    return met;
}

std::vector<std::string> Scene::faults() const {
    constexpr unsigned zoom = 3;
    std::vector<std::string> found;
    for (const std::size_t size : {2U, 4U}) {
        const Document document = decodeFile(build(size).finish());
        const Rendering pdf = render(document, Output::Pdf);
        const std::string said = pdf.report.status().describe();
        if (status == "ok" ? said != status : said.find(status) == std::string::npos) {
            found.push_back("the status is " + said);
        }
        const std::map<std::string, Raster> pictures{
            {"PNG", readPng(rendered(document, Output::Png, {.dpi = 96 * zoom}))},
            {"PDF", readPdf(pdf.bytes)->draw(0, 96 * zoom)}};
        for (const auto& [output, picture] : pictures) {
            // Probes are measured from the bottom, because a damage notice adds height at the top.
            for (const auto& [x, y, color] : probes) {
                const Color seen = colorAt(picture, x * zoom, picture.height - y * zoom);
                if (!isNear(seen, color)) {
                    found.push_back(fmt::format("{}, {} bits: {:06X} at {}, {} instead of {:06X}",
                                                output, 8 * size, seen.packed(), x, y,
                                                color.packed()));
                }
            }
        }
    }
    return found;
}

} // namespace relic::test
