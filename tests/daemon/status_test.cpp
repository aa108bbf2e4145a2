// A status keeps its parts wherever it is sent or stored, whatever words its causes hold.

#include "daemon/cache/cache.h"
#include "daemon/worker/messages.h"
#include "formats/archives/archive_index.h"
#include "formats/registry.h"
#include "tests/support/files.h"

#include <gtest/gtest.h>

namespace relic::test {
namespace {

const std::vector<Status>& statuses() {
    static const std::vector<Status> all{
        {},
        Status::warning("ok"),
        Status::warning("damaged: a; warning: b (offset 3)"),
        Status::damaged(""),
        {Problem{"cut; warning: off", UINT64_MAX}, {{"one", 0}, {"twö"}}}};
    return all;
}

TEST(Status, SurvivesTheSocketsTheCacheAndAnIndex) {
    const TempDir folder;
    Cache cache(folder.path(), 100, Log("test", folder / "log"));
    const CacheKey key(64, 'a');
    for (const Status& status : statuses()) {
        SCOPED_TRACE(status.describe());
        EXPECT_EQ(std::ranges::count(statuses(), status), 1);
        const OutputFacts facts{1, 2, status};
        EXPECT_EQ(decodeReply(encode(Reply{.facts = facts})).facts, facts);
        EXPECT_EQ(decodeResult(encode(JobResult{.status = status})).status, status);
        cache.store(key, {}, status);
        EXPECT_EQ(cache.findFacts(key).value().facts.status, status);
        MemorySpool spool;
        appendIndex({{.status = status}, {.id = 1, .name = "a", .status = status}}, spool);
        const ArchiveIndex index(spool, 0);
        EXPECT_EQ(index.members().at(0).status, status);
        EXPECT_EQ(index.members().at(1).status, status);
    }
}

TEST(Status, FromADaemonOfTheFirstReleaseKeepsItsMeaningAndWords) {
    const auto factsOf = [](const std::string& line) {
        return decodeReply(R"({"v":1,"id":1,"size":0,"checksum":0,"status":")" + line + "\"}")
            .facts.value();
    };
    EXPECT_TRUE(factsOf("ok").status.isOk());
    EXPECT_EQ(factsOf("warning: odd").status, Status::warning("odd"));
    const std::string line = "damaged: cut (offset 3); warning: odd";
    EXPECT_TRUE(factsOf(line).status.isDamaged());
    EXPECT_EQ(factsOf(line).status.describe(), line);
    EXPECT_EQ(factsOf("tar").format, Identified(findFormat("tar")));
    EXPECT_EQ(factsOf("").format, Identified(nullptr));
}

} // namespace
} // namespace relic::test
