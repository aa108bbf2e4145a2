#pragma once

#include "base/owned.h"

#include <sqlite3.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <variant>
#include <vector>

namespace relic {

class DatabaseError : public std::runtime_error {
public:
    DatabaseError(const std::string& message, int code)
        : std::runtime_error(message), code_(code) {}

    /// Returns whether the database file is at fault, as opposed to the disk or another process.
    bool isCorruption() const {
        return code_ == SQLITE_CORRUPT || code_ == SQLITE_NOTADB || code_ == SQLITE_ERROR;
    }

private:
    int code_;
};

/// An SQLite connection that keeps its statements prepared. One thread uses it at a time.
class Database {
public:
    /// Integers are stored with their bits unchanged.
    using Parameter = std::variant<std::uint64_t, std::string_view>;

    /// A value is one column of a result row, read both as a number and as text.
    struct Value {
        std::uint64_t number;
        std::string text;
    };
    using Row = std::vector<Value>;

    explicit Database(const std::filesystem::path& file);

    /// Runs one or more statements, and discards their results.
    void runScript(const char* sql);

    /// Runs one statement and returns its rows. `sql` must be a string literal, because prepared
    /// statements are cached by its address.
    std::vector<Row> query(const char* sql, std::initializer_list<Parameter> parameters = {});

private:
    void check(int result) const;

    Owned<sqlite3, sqlite3_close> connection_;
    std::map<const char*, Owned<sqlite3_stmt, sqlite3_finalize>> statements_;
};

} // namespace relic
