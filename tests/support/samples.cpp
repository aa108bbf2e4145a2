#include "tests/support/samples.h"

#include <algorithm>
#include <map>

namespace relic::test {
namespace {

using SampleMakers = std::multimap<std::string_view, std::vector<Sample> (*)()>;

SampleMakers& makers() {
    static SampleMakers byFormat;
    return byFormat;
}

} // namespace

RegisterSamples::RegisterSamples(std::string_view formatId, std::vector<Sample> (*make)()) {
    makers().emplace(formatId, make);
}

std::vector<Sample> samplesOf(std::string_view formatId) {
    std::vector<Sample> all;
    for (const auto& [id, make] : makers()) {
        if (id == formatId) {
            std::ranges::move(make(), std::back_inserter(all));
        }
    }
    return all;
}

std::vector<Sample> samples() {
    std::vector<Sample> all;
    for (const auto& [id, make] : makers()) {
        std::ranges::move(make(), std::back_inserter(all));
    }
    std::erase_if(all, [](const Sample& sample) { return sample.mimeType.empty(); });
    return all;
}

} // namespace relic::test
