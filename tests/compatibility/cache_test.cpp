// These tests give the daemon a cache as release 0.1.0 left it. The keys of that release cover its
// own build, so a later daemon never serves these entries, but it must count and evict them.
#include "base/owned.h"
#include "tests/compatibility/crc64.h"
#include "tests/compatibility/script.h"

#include <sqlite3.h>

#include <csignal>
#include <sstream>

namespace relic::test::compatibility {
namespace {

constexpr const char* schemaOfVersion1 = R"(
    PRAGMA synchronous = OFF;
    PRAGMA journal_mode = WAL;
    PRAGMA wal_autocheckpoint = 128;
    BEGIN IMMEDIATE;
    CREATE TABLE IF NOT EXISTS entries (
        key TEXT PRIMARY KEY, size INTEGER NOT NULL, checksum INTEGER NOT NULL,
        status TEXT NOT NULL, stored INTEGER NOT NULL, used INTEGER NOT NULL) WITHOUT ROWID;
    CREATE INDEX IF NOT EXISTS by_use ON entries (stored, used);
    CREATE TABLE IF NOT EXISTS totals (bytes INTEGER NOT NULL, entries INTEGER NOT NULL);
    INSERT INTO totals SELECT 0, 0 WHERE NOT EXISTS (SELECT * FROM totals);
    CREATE TRIGGER IF NOT EXISTS added AFTER INSERT ON entries BEGIN
        UPDATE totals SET bytes = bytes + new.size * new.stored, entries = entries + 1; END;
    CREATE TRIGGER IF NOT EXISTS removed AFTER DELETE ON entries BEGIN
        UPDATE totals SET bytes = bytes - old.size * old.stored, entries = entries - 1; END;
    CREATE TRIGGER IF NOT EXISTS changed AFTER UPDATE OF size, stored ON entries BEGIN
        UPDATE totals SET bytes = bytes + new.size * new.stored - old.size * old.stored; END;
    COMMIT;
)";

/// The parameter says whether 0.1.0 was killed, which leaves the index in its write-ahead log.
class CompatibleCache : public testing::TestWithParam<bool>, protected Installation {
protected:
    /// Builds a cache with 30,000 stored bytes. From the least recently used, its entries are: b, c
    /// and a with 10,000 bytes each; d, the format id of a compressed file; and e, which is
    /// evicted.
    void SetUp() override {
        writeInputs(source);
        writeFile(settings.cacheDir / "v1/CACHEDIR.TAG",
                  "Signature: 8a477f597d28d172789f06886806bc55\n");
        sqlite3* handle = nullptr;
        ASSERT_EQ(sqlite3_open((settings.cacheDir / "v1/index.sqlite").c_str(), &handle),
                  SQLITE_OK);
        const Owned<sqlite3, sqlite3_close> index(handle);
        sqlite3_db_config(handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, GetParam() ? 1 : 0, nullptr);
        std::ostringstream sql;
        sql << schemaOfVersion1;
        std::int64_t used = 1'700'000'000'000'000'000;
        for (const auto& [digit, size, wording, isStored] :
             std::vector<std::tuple<char, std::size_t, std::string, bool>>{
                 {'b', 10'000, cutGraphStatus, true},
                 {'c', 10'000, longPictureStatus, true},
                 {'a', 10'000, "ok", true},
                 {'d', 0, "lotus-pic", true},
                 {'e', 5'000, "ok", false}}) {
            const std::string bytes(size, digit);
            sql << "INSERT INTO entries VALUES ('" << std::string(64, digit) << "', " << size
                << ", " << static_cast<std::int64_t>(crc64(bytes)) << ", '" << wording << "', "
                << isStored << ", " << ++used << ");";
            if (isStored) {
                writeFile(object(digit), bytes);
                permissions(object(digit), fs::perms::owner_read);
            }
        }
        ASSERT_EQ(sqlite3_exec(handle, sql.str().c_str(), nullptr, nullptr, nullptr), SQLITE_OK);
    }

    /// Returns the path of the output whose key is `digit` 64 times.
    fs::path object(char digit) const {
        return settings.cacheDir / "v1/objects" / std::string(2, digit) / std::string(64, digit);
    }

    /// Returns the digits of the large outputs of 0.1.0 that are still on the disk.
    std::string survivors() const {
        std::string digits = "abc";
        std::erase_if(digits, [this](char digit) { return !exists(object(digit)); });
        return digits;
    }

    void expectTotals(std::size_t bytes, int entries) const {
        const Json state = daemonStatus(*this);
        EXPECT_EQ(state.at("cache_bytes"), bytes);
        EXPECT_EQ(state.at("remembered_sizes"), entries);
    }

    /// Caches one new output, and returns its size.
    std::size_t warmOne() const {
        EXPECT_THAT(runRelic(*this, {"warm", "SALES.PIC", "--to", "csv"}), exitsWith(0));
        return convert(source / "SALES.PIC", "csv").size();
    }
};

TEST_P(CompatibleCache, IsCountedAndAddedTo) {
    expectTotals(30'000, 5);
    const std::size_t added = warmOne();
    stopDaemon(SIGTERM);
    warmOne();
    expectTotals(30'000 + added, 6);
    EXPECT_EQ(daemonStatus(*this).at("renders"), 0);
    EXPECT_EQ(survivors(), "abc");
}

TEST_P(CompatibleCache, LosesItsLeastRecentlyUsedOutputsFirst) {
    settings.cacheSize = 20'000;
    expectTotals(20'000, 5);
    EXPECT_EQ(survivors(), "ac");
    expectTotals(10'000 + warmOne(), 6);
    EXPECT_EQ(survivors(), "a");
}

TEST_P(CompatibleCache, IsCleared) {
    EXPECT_THAT(runRelic(*this, {"cache", "clear"}), exitsWith(0));
    expectTotals(0, 0);
    EXPECT_EQ(survivors(), "");
    expectTotals(warmOne(), 1);
}

INSTANTIATE_TEST_SUITE_P(Version1, CompatibleCache, testing::Bool(), [](const auto& test) {
    return test.param ? "AfterAKill" : "AfterAnExit";
});

} // namespace
} // namespace relic::test::compatibility
