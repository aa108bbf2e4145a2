#pragma once

#include "formats/signature.h"

#include <chrono>
#include <string>

namespace relic::dbase {

/// A record starts with one of the first two marks, and the third follows the last record.
inline constexpr char liveMark = ' ';
inline constexpr char deletedMark = '*';
inline constexpr char endMark = '\x1A';

/// The kind of file that holds a table's memos.
enum class MemoKind { None, Dbase3, Dbase4, FoxPro };

/// How a field's bytes are read. One type letter means different things in different versions.
enum class Storage {
    Text,
    Number,
    Date,
    Logical,
    Memo,
    Integer,
    /// This is big-endian with its sign bit inverted, so that it sorts as bytes.
    SortedInteger,
    Currency,
    Double,
    DateTime,
    /// The field is binary, or has an unknown type.
    Unread,
};

struct Field {
    /// The name is in the table's character set.
    std::string name;
    char type = 'C';
    Storage storage = Storage::Unread;
    std::size_t descriptorOffset = 0;
    /// The offset counts from the record's mark.
    std::size_t offset = 0;
    std::size_t length = 0;
    std::uint8_t decimals = 0;
    /// Visual FoxPro sets these bits of a record if the value is null, and if it is shorter than
    /// the field. They count from the record's mark.
    std::optional<std::size_t> nullBit;
    std::optional<std::size_t> shortBit;
};

struct Header {
    Confidence confidence = Confidence::None;
    std::string_view version;
    /// This is None unless there is a memo field that can be read.
    MemoKind memoKind = MemoKind::None;
    std::optional<std::chrono::year_month_day> lastUpdate;
    /// Whether the table is older than any Windows program that could have written it.
    bool predatesWindows = false;
    /// The code page byte is 0 if the table states none.
    std::uint8_t codePage = 0;
    bool isEncrypted = false;

    /// Visual FoxPro's hidden field of null bits is not among these.
    std::vector<Field> fields;
    /// The count is the header's claim.
    std::size_t recordCount = 0;
    /// The offset of the first record, which may lie past the end of the file.
    std::size_t length = 0;
    std::size_t recordLength = 0;
    /// The bytes of a record that its mark and its fields take, which are at most `recordLength`.
    std::size_t usedLength = 0;
    /// This is set if a stated length was impossible, and has been replaced.
    std::optional<Problem> damage;
};

/// Returns nothing if the file is no table. The sniffer uses this too, so it reads at most 64 KiB.
std::optional<Header> readHeader(const ReadHead& readHead);

} // namespace relic::dbase
