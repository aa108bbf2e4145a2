#pragma once

#include "base/byte_builder.h"

#include <string>
#include <string_view>
#include <vector>

namespace relic {

/// A decoder stops once a table's values take this much room, and the table then counts as damaged.
inline constexpr std::size_t mostTableBytes = std::size_t{600} << 20;

/// One cell of a table, as the text that a CSV holds. Empty text is a blank cell, of any type.
struct TableValue {
    enum class Type : std::uint8_t {
        /// UTF-8 without NULs, in which a line feed ends a line.
        Text,
        /// Digits that Decimal::parse accepts, as they were stored.
        Number,
        /// YYYY-MM-DD.
        Date,
        /// YYYY-MM-DDThh:mm:ss, perhaps with a fraction of a second.
        DateTime,
    };

    Type type = Type::Text;
    std::string_view text;

    bool operator==(const TableValue&) const = default;
};

/// The records of a database, under a header row of field names. A table can have millions of
/// cells, so its values are packed one after another, and are read in order.
class Table {
public:
    /// Reads a table's records from the first. The table must outlive it.
    class Cursor {
    public:
        explicit Cursor(const Table& table)
            : next_(asText(table.packed_.bytes()).data()), remaining_(table.recordCount()),
              record_(table.fields.size()) {}

        /// Gives the next record, which lasts until the next call, or null after the last.
        const std::vector<TableValue>* next();

    private:
        const char* next_;
        std::size_t remaining_;
        std::vector<TableValue> record_;
    };

    /// The names are set before any value is added.
    std::vector<std::string> fields;

    /// Adds the next value. A record counts once it has a value for every field.
    void add(TableValue value) {
        const auto length = static_cast<std::uint32_t>(value.text.size());
        const bool isLong = length >= longLength;
        const std::size_t head = isLong ? 2 + sizeof length : 2;
        std::uint8_t* out = packed_.extend(head + length);
        out[0] = static_cast<std::uint8_t>(value.type);
        out[1] = isLong ? longLength : static_cast<std::uint8_t>(length);
        if (isLong) {
            std::memcpy(out + 2, &length, sizeof length);
        }
        std::char_traits<char>::copy(reinterpret_cast<char*>(out + head), value.text.data(),
                                     length);
        ++valueCount_;
    }

    std::size_t recordCount() const { return fields.empty() ? 0 : valueCount_ / fields.size(); }

    /// The room that the values take, which is 2 or 6 bytes for each, and its text.
    std::size_t byteCount() const { return packed_.size(); }
    void reserve(std::size_t bytes) { packed_.reserve(bytes); }

private:
    /// A packed value is its type, its length and its text. The length takes one byte, unless that
    /// is this one, which four more follow.
    static constexpr std::uint8_t longLength = 0xFF;

    ByteBuilder packed_;
    std::size_t valueCount_ = 0;
};

} // namespace relic
