#include "daemon/cache/index.h"

#include "daemon/json.h"

#include <chrono>

namespace relic {
namespace {

// Nothing is synced to disk: a power cut costs at worst a render, since checksums catch a torn
// output and a broken index is started afresh.
constexpr const char* schema = R"(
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

std::uint64_t now() {
    return static_cast<std::uint64_t>(std::chrono::system_clock::now().time_since_epoch().count());
}

/// Keys become file names, so one read back from a damaged index must not lead elsewhere.
CacheKey checkedKey(const std::string& text) {
    if (text.size() != 64 || text.find_first_not_of("0123456789abcdef") != std::string::npos) {
        throw DatabaseError("the index holds a malformed key", SQLITE_CORRUPT);
    }
    return text;
}

/// The column `status` holds an entry's status and identified format as JSON. Release 0.1.0 kept
/// prose there, but a key covers the program's build, so no program reads another's entries.
std::string encodeStatusColumn(const OutputFacts& facts) {
    Json json;
    putStatus(json, facts.status);
    putIdentified(json, facts.format);
    return dumpJson(json);
}

OutputFacts factsOf(const Database::Row& row) {
    try {
        const Json json = parseJson(row[2].text);
        return {row[0].number, row[1].number, takeStatus(json), takeIdentified(json)};
    } catch (const std::exception&) {
        throw DatabaseError("the index holds a malformed status", SQLITE_CORRUPT);
    }
}

} // namespace

CacheIndex::CacheIndex(const std::filesystem::path& file) : database_(file) {
    database_.runScript(schema);
}

void CacheIndex::inOneTransaction(const std::function<void()>& changes) {
    database_.query("BEGIN IMMEDIATE");
    try {
        changes();
    } catch (const std::system_error&) {
        // What was done to the files before this fault stays done.
        database_.query("COMMIT");
        throw;
    }
    database_.query("COMMIT");
}

std::optional<CacheIndex::Entry> CacheIndex::find(const CacheKey& key) {
    const auto rows =
        database_.query("SELECT size, checksum, status, stored FROM entries WHERE key = ?", {key});
    if (rows.empty()) {
        return std::nullopt;
    }
    const Database::Row& row = rows.front();
    return Entry{factsOf(row), row[3].number != 0};
}

void CacheIndex::put(const CacheKey& key, const Entry& entry) {
    database_.query("INSERT INTO entries VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO UPDATE "
                    "SET size = ?2, checksum = ?3, status = ?4, stored = ?5, used = ?6",
                    {key, entry.facts.size, entry.facts.checksum, encodeStatusColumn(entry.facts),
                     std::uint64_t{entry.isStored}, now()});
}

void CacheIndex::markUsed(const CacheKey& key) {
    database_.query("UPDATE entries SET used = ? WHERE key = ?", {now(), key});
}

void CacheIndex::markEvicted(const CacheKey& key) {
    database_.query("UPDATE entries SET stored = 0 WHERE key = ?", {key});
}

std::optional<CacheKey> CacheIndex::leastRecentlyUsed() {
    const auto rows =
        database_.query("SELECT key FROM entries WHERE stored = 1 ORDER BY used LIMIT 1");
    return rows.empty() ? std::nullopt : std::optional(checkedKey(rows.front()[0].text));
}

void CacheIndex::forgetOldestSize() {
    database_.query("DELETE FROM entries WHERE key = "
                    "(SELECT key FROM entries WHERE stored = 0 ORDER BY used LIMIT 1)");
}

CacheTotals CacheIndex::totals() {
    const auto rows = database_.query("SELECT bytes, entries FROM totals");
    if (rows.empty()) {
        throw DatabaseError("the index has lost its totals", SQLITE_CORRUPT);
    }
    return {rows.front()[0].number, rows.front()[1].number};
}

void CacheIndex::clear() {
    database_.runScript("DELETE FROM entries; VACUUM; PRAGMA wal_checkpoint(TRUNCATE);");
}

} // namespace relic
