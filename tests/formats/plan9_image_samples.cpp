#include "tests/builders/small_pictures.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::string face() {
    std::string text;
    for (int row = 0; row < 48; ++row) {
        text += "0x1234, 0xF0F0, 0x00FF,\n";
    }
    return text;
}

std::vector<Sample> imageSamples() {
    const std::string type = "image/x-plan9-image";
    const Samples dark{40, 1, std::vector(30, std::string(40, '\2'))};
    return {{"plan9", plan9Image("k8", 8, letterPixels(), false), type},
            {"plan9-packed", plan9Image("k8", 8, letterPixels(), true), type},
            {"plan9-old", plan9Image("3", 8, dark, false), type}};
}

std::vector<Sample> faceSamples() {
    return {{"face", face()}};
}

Seeds plan9Images() {
    Seeds seeds{face()};
    for (const bool isCompressed : {false, true}) {
        seeds.push_back(plan9Image("r8g8b8", 24, colorPixels(), isCompressed));
        seeds.push_back(plan9Image("k1", 1, bitPixels(), isCompressed));
        seeds.push_back(plan9Image("3", 8, bitPixels(), isCompressed));
    }
    return seeds;
}

const RegisterSamples registered("plan9-image", imageSamples);
const RegisterSamples registeredFaces("plan9-face", faceSamples);
const RegisterFuzzTarget target(formatTarget({"plan9-image", "plan9-face"}, plan9Images));

} // namespace
} // namespace relic::test
