#include "tests/builders/ansi_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::vector<Sample> ansiSamples() {
    const SauceBuilder sauce{.title = "Menu",
                             .date = "19940301",
                             .columns = 40,
                             .flags = 0x15,
                             .font = "IBM VGA 850",
                             .comments = {"For the night shift"}};
    return {{"ansi", ansiMenu()}, {"ansi-sauce", ansiMenu() + sauce.finish()}};
}

Seeds ansiScreens() {
    return {
        ansiSamples()[0].bytes, ansiSamples()[1].bytes,
        ansi("^=1h^=7lone\ttwo\b^s\r\n^u^2A^3B^4C^5D^7;8;5mthree^K^1J^=3h^?33h^6nfour\r\n\x1A"),
        ansi("^0;59;\"dir\";13p^MFT120L8CDE\x0Erow\r\nrow^H^2L^M^3@^2P^44m^2K^J^38;5;1m\x1Amore"),
        ansi("^1mAmiga\n\xE4\n") + SauceBuilder{.font = "Amiga Topaz 2+"}.finish()};
}

const RegisterSamples registered("ansi", ansiSamples);
const RegisterFuzzTarget target(formatTarget({"ansi"}, ansiScreens));

} // namespace
} // namespace relic::test
