#pragma once

#include "formats/model/decimal.h"
#include "formats/reader.h"

namespace relic::worksheet {

/// What a cell's record holds.
struct StoredValue {
    enum class Kind {
        Blank,
        Number,
        Text,
        /// `text` is "ERR" or "NA".
        Error,
        /// `text` says why the value is not known.
        Unreadable,
    };

    Kind kind = Kind::Blank;
    Decimal number;
    /// A text is still in the file's character set.
    std::string text;

    /// Infinities and NaNs stand for errors, and the negative ones for NA.
    static StoredValue of(double number);
    static StoredValue of(ByteView text) { return {Kind::Text, {}, std::string(asText(text))}; }
    static StoredValue error(bool isNotAvailable) {
        return {Kind::Error, {}, isNotAvailable ? "NA" : "ERR"};
    }
    static StoredValue missingText() { return {Kind::Unreadable, {}, "its text is missing"}; }

    bool operator==(const StoredValue&) const = default;
};

double takeDouble(Reader& data);

/// Takes the four-byte number of Works and Quattro Pro 9, which Excel calls RK.
double takeShortNumber(Reader& data);

// The next four functions take the numbers of 1-2-3 release 3 and later.
StoredValue takeTenByteNumber(Reader& data);
StoredValue takeEightByteNumber(Reader& data);
StoredValue takePackedNumber(Reader& data);
StoredValue takeSmallNumber(Reader& data);

/// Returns the bytes before the first NUL, or all of them if there is none.
ByteView untilNul(ByteView bytes);

/// Returns as much as there is of a text that has its length in the byte before it.
ByteView counted(ByteView bytes);

} // namespace relic::worksheet
