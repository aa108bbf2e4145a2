#include "formats/registry.h"
#include "tests/support/installation.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace relic::test {
namespace {

TEST(RelicFormats, ListsTheRegistryAsATableAndAsJson) {
    const Installation installation;
    const ProcessResult table = installation.relic({"formats"});
    const ProcessResult json = installation.relic({"formats", "--json"});
    ASSERT_EQ(table.exitCode, 0);
    ASSERT_EQ(json.exitCode, 0);
    const auto list = nlohmann::json::parse(json.output);
    ASSERT_EQ(list.size(), allFormats().size());
    EXPECT_EQ(std::ranges::count(table.output, '\n'), list.size());
    for (std::size_t index = 0; const Format* format : allFormats()) {
        const std::string id(format->id);
        EXPECT_EQ(list.at(index++).at("id"), id);
        EXPECT_THAT(table.output,
                    testing::ContainsRegex(id + " +" + std::string(nameOf(format->kind))));
        EXPECT_THAT(table.output, testing::HasSubstr(format->name));
    }
    EXPECT_EQ(list.at(0), nlohmann::json::parse(R"({
        "id": "lotus-pic", "name": "Lotus PIC graph", "kind": "drawing",
        "description": "Graphs saved by Lotus 1-2-3 and Symphony.",
        "mime_types": ["image/x-lotus-pic"]})"));
    EXPECT_EQ(installation.relic({"formats", "extra"}).exitCode, 2);
    EXPECT_FALSE(installation.statusIfRunning());
}

} // namespace
} // namespace relic::test
