#include "tests/builders/examples.h"
#include "tests/fuzz/targets.h"
#include "tests/support/met_scene.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::vector<Sample> metafileSamples() {
    return {{"metafile", examples().at("SPECIMEN.MET"), "image/x-os2-metafile", "specimen"}};
}

Seeds metafiles() {
    Seeds seeds;
    for (const auto scenes :
         {shapeScenes, attributeScenes, textScenes, imageScenes, controlScenes}) {
        for (const Scene& scene : scenes()) {
            seeds.push_back(scene.build(seeds.size() % 2 == 0 ? 2 : 4).finish());
        }
    }
    return seeds;
}

const RegisterSamples registered("os2-met", metafileSamples);
const RegisterFuzzTarget target(formatTarget({"os2-met"}, metafiles));

} // namespace
} // namespace relic::test
