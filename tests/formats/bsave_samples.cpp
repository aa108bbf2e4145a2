#include "tests/builders/bsave_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test::bsave {
namespace {

std::vector<Sample> pictures() {
    return {{"bsave-320", saved(rings())}, {"bsave-640", saved(rings({640, 1}))}};
}

std::vector<Sample> textScreens() {
    return {{"bsave-text", saved(textPage(framed("Menu")))}};
}

Seeds seeds() {
    const std::string page = textPage(framed("Menu"));
    const std::string narrow = textPage(framed("Menu", 40), 40);
    return {saved(rings()),
            saved(rings().replace(8000, 14, "PCPaint V1.0\1\1")),
            saved(rings({640, 1}), 0x2345, 6),
            saved(rings({320, 2, 200, 1}), 0x2345, 6),
            saved(rings({720, 1, 348, 4}), 0xB000),
            saved(rings({320, 4, 200, 4}).substr(16384), 0x1C00),
            saved(rings({640, 1, 350, 1}), 0xA000),
            saved(page + page),
            saved(page.substr(161, 500), 0xB000, 161),
            saved(page.substr(0, 4000), 0x2345, 6),
            saved(narrow + narrow, 0xB880)};
}

const RegisterSamples registered("bsave", pictures);
const RegisterSamples registeredTexts("bsave-text", textScreens);
const RegisterFuzzTarget target(formatTarget({"bsave", "bsave-text"}, seeds));

} // namespace
} // namespace relic::test::bsave
