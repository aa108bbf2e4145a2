#pragma once

#include "formats/workbooks/worksheet/record.h"

namespace relic::worksheet {

/// Reads a record of Excel 97, and the records that continue it.
class ContinuedReader {
public:
    /// The record is the first of `records`.
    explicit ContinuedReader(std::span<const Record> records)
        : data_(records.front().reader()), rest_(records.subspan(1)) {}

    bool atEnd() { return !refill(); }
    std::uint8_t u8();
    std::uint16_t u16le();
    void skip(std::size_t count);

    /// Takes a text of `length` characters that starts with its flags, and returns it in UTF-8.
    std::string text(std::size_t length);

private:
    /// Moves on to the next record if this one is used up. Returns false if nothing is left.
    bool refill();

    Reader data_;
    std::span<const Record> rest_;
};

} // namespace relic::worksheet
