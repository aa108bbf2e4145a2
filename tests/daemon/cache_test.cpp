#include "base/files.h"
#include "daemon/cache/cache.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

namespace relic::test {
namespace {

CacheKey key(const std::string& name) {
    return cacheKey("renderer", {}, sealedFile(asBytes(name)).get());
}

class CacheTest : public testing::Test {
protected:
    CacheTest() { reopen(300); }

    void reopen(std::uint64_t limit) {
        cache.emplace(folder / "cache", limit, Log("test", folder / "log"));
    }

    CachedOutput store(const std::string& name, std::size_t size = 100) {
        return cache->store(key(name), asBytes(std::string(size, name[0])));
    }

    static std::string bytesOf(const std::optional<CachedOutput>& output) {
        return output ? std::string(asText(readAll(output->file->get(), SIZE_MAX))) : "absent";
    }

    fs::path objectOf(const std::string& name) const {
        return folder / "cache/v1/objects" / key(name).substr(0, 2) / key(name);
    }

    TempDir folder;
    std::optional<Cache> cache;
};

TEST(CacheKey, DependsOnEveryPart) {
    const std::set<CacheKey> keys{
        cacheKey("r", {}, sealedFile(asBytes("a")).get()),
        cacheKey("s", {}, sealedFile(asBytes("a")).get()),
        cacheKey("r", {}, sealedFile(asBytes("b")).get()),
        cacheKey("r", {}, sealedFile(asBytes("a")).get(), sealedFile({}).get()),
        cacheKey("r", {}, sealedFile(asBytes("a")).get(), sealedFile(asBytes("b")).get()),
        cacheKey("r", {}, sealedFile(asBytes("ab")).get(), sealedFile({}).get()),
        cacheKey("r", RenderJob{Output::Png}, sealedFile(asBytes("a")).get()),
        cacheKey("r", RenderJob{.options = {.dpi = 300}}, sealedFile(asBytes("a")).get())};
    EXPECT_EQ(keys.size(), 8);
}

TEST_F(CacheTest, OutlastsARestart) {
    store("a");
    reopen(300);
    EXPECT_EQ(bytesOf(cache->open(key("a"))), std::string(100, 'a'));
    EXPECT_EQ(cache->totals().bytes, 100);
}

TEST_F(CacheTest, EvictsTheLeastRecentlyUsedAndRemembersItsSize) {
    store("a");
    const CachedOutput held = store("b");
    store("c");
    cache->open(key("a"));
    store("d");
    EXPECT_FALSE(cache->open(key("b")));
    EXPECT_FALSE(exists(objectOf("b")));
    EXPECT_TRUE(cache->open(key("a")));
    EXPECT_EQ(cache->findFacts(key("b")).value().facts.size, 100);
    EXPECT_EQ(bytesOf(held), std::string(100, 'b'));
    EXPECT_EQ(cache->totals().bytes, 300);
    reopen(150);
    EXPECT_EQ(cache->totals().bytes, 100);
}

TEST_F(CacheTest, KeepsOnlyTheSizeOfAnOutputLargerThanItself) {
    store("a");
    EXPECT_FALSE(store("z", 1000).file);
    EXPECT_EQ(cache->findFacts(key("z")).value().facts.size, 1000);
    EXPECT_EQ(cache->totals().bytes, 100);
}

TEST_F(CacheTest, NeverServesADamagedEntry) {
    for (const std::string& wrong :
         {std::string(99, 'a') + 'b', std::string(50, 'a'), std::string(101, 'a')}) {
        store("a");
        remove(objectOf("a"));
        writeFile(objectOf("a"), wrong);
        EXPECT_FALSE(cache->open(key("a")));
        EXPECT_EQ(cache->totals().bytes, 0);
    }
    EXPECT_THAT(readFile(folder / "log"), testing::HasSubstr("missing or damaged"));
}

TEST_F(CacheTest, StartsAfreshAfterABrokenIndexOrADeletedFolder) {
    store("a");
    cache.reset();
    writeFile(folder / "cache/v1/index.sqlite", std::string(9000, 'x'));
    reopen(300);
    EXPECT_FALSE(exists(objectOf("a")));
    store("b");
    EXPECT_TRUE(cache->open(key("b")));
    remove_all(folder / "cache");
    store("c");
    EXPECT_TRUE(exists(objectOf("c")));
    EXPECT_EQ(cache->totals().bytes, 100);
}

TEST_F(CacheTest, GivesTheFactsWhenItCannotWrite) {
    remove_all(folder / "cache");
    writeFile(folder / "cache", "a file is in the way");
    EXPECT_EQ(store("a").facts.size, 100);
    EXPECT_FALSE(cache->findFacts(key("a")));
}

TEST_F(CacheTest, ClearingForgetsSizesAndLeavesOtherFilesAlone) {
    store("a");
    writeFile(folder / "cache/v2/future", "kept");
    cache->clear();
    EXPECT_FALSE(cache->findFacts(key("a")));
    EXPECT_FALSE(exists(objectOf("a")));
    EXPECT_EQ(cache->totals().bytes, 0);
    EXPECT_EQ(readFile(folder / "cache/v2/future"), "kept");
}

} // namespace
} // namespace relic::test
