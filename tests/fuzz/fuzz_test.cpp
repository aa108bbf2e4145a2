// Runs the fuzz targets without the fuzzer, on its past findings and on a few mutated seeds.

#include "tests/fuzz/targets.h"
#include "tests/support/files.h"

#include <gtest/gtest.h>

#include <random>

namespace relic::test {
namespace {

class Fuzz : public testing::TestWithParam<FuzzTarget> {};

TEST_P(Fuzz, FindingsAndMutatedSeedsRaiseNothing) {
    const FuzzTarget& target = GetParam();
    if (const fs::path folder = sourceDir() / "tests/fuzz/findings" / target.name; exists(folder)) {
        for (const std::string& name : namesIn(folder)) {
            EXPECT_NO_THROW(target.run(asBytes(readFile(folder / name)))) << name;
        }
    }
    const std::vector<std::string> seeds = target.seeds();
    std::mt19937 random(1);
    for (std::size_t round = 0; round < 200; ++round) {
        std::string file = seeds[round % seeds.size()];
        file[random() % file.size()] = static_cast<char>(random());
        file.resize(file.size() - random() % 4);
        EXPECT_NO_THROW(target.run(asBytes(file))) << round;
    }
}

INSTANTIATE_TEST_SUITE_P(, Fuzz, testing::ValuesIn(fuzzTargets()), [](const auto& test) {
    std::string name = test.param.name;
    std::erase(name, '-');
    return name;
});

} // namespace
} // namespace relic::test
