#include "tests/builders/paint_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

const std::vector<std::uint32_t> colors{0x000000, 0xAA0000, 0x00AA00, 0x5555FF};

/// A page that is white but for its first rows, which keeps a fuzzer's inputs small.
Samples page() {
    Samples samples = streaks(576, 8, 2);
    samples.rows.resize(720, std::string(576, '\1'));
    return samples;
}

std::vector<Sample> pcxSamples() {
    return {{"pcx", pcxOf(streaks(80, 60, 4), {.palette = colors}), "image/vnd.zbrush.pcx"}};
}

std::vector<Sample> macPaintSamples() {
    return {{"macpaint", macBinaryOf("Page", macPaintOf(page()), "", 3), "image/x-macpaint"}};
}

Seeds pcxFiles() {
    const Samples indices = streaks(19, 5, 4);
    Seeds seeds{pcxOf(indices, {.bits = 2, .palette = {0x100000, 0x600000}, .paletteKind = 0}),
                pcxOf(indices, {.bits = 2, .version = 3, .xResolution = 320, .yResolution = 200}),
                pcxOf(indices, {.palette = {0, 0x3F3F3F}, .paletteKind = 0, .isCompressed = false}),
                pcxOf(streaks(19, 5, 256, 3), {.planes = 3, .xResolution = 60, .yResolution = 72}),
                pcxOf(streaks(19, 5, 256, 4), {.planes = 4, .linePadding = 1, .runsCross = true})};
    for (const unsigned bits : {1U, 2U, 4U, 8U}) {
        for (unsigned planes = 1; planes <= 4 && bits * planes <= 8; ++planes) {
            seeds.push_back(pcxOf(indices, {.bits = bits, .planes = planes, .palette = colors}));
        }
    }
    return seeds;
}

Seeds macPaintFiles() {
    const std::string document = macPaintOf(page());
    return {document, macPaintOf(page(), 0), std::string(128, '\0') + document,
            macBinaryOf("Page", document, "resources", 2)};
}

const RegisterSamples registeredPcx("pcx", pcxSamples);
const RegisterSamples registeredMacPaint("macpaint", macPaintSamples);
const RegisterFuzzTarget pcxTarget(formatTarget({"pcx"}, pcxFiles));
const RegisterFuzzTarget macPaintTarget(formatTarget({"macpaint"}, macPaintFiles));

} // namespace
} // namespace relic::test
