#include "tests/builders/archive_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

std::vector<Sample> zipSamples() {
    return {{"zip", zipOf({{"A.TXT", text, 1}})}};
}

Seeds zipSeeds() {
    Seeds seeds;
    for (const auto& [method, flags] : {std::pair{0, 0}, {1, 0}, {2, 0}, {5, 0}, {6, 0}, {6, 6}}) {
        seeds.push_back(zipOf({{"A\\\x82.TXT", text, method, flags}, {"A", "x"}}));
    }
    return seeds;
}

const RegisterSamples registered("zip", zipSamples);
const RegisterFuzzTarget target(archiveTarget({"zip"}, zipSeeds));

} // namespace
} // namespace relic::test
