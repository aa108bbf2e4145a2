// The bits of a T.4 or T.6 stream, and the coding of one row.

#pragma once

#include "base/bytes.h"

namespace relic::picfile {

/// The columns at which a row changes colour, starting from white.
using Changes = std::vector<std::uint32_t>;

class FaxBits {
public:
    FaxBits(ByteView data, bool isLowBitFirst);

    /// In bits.
    std::size_t position() const { return position_; }
    void seek(std::size_t position) { position_ = position; }
    /// Whether a code has reached past the data, where all bits are 0.
    bool isPastEnd() const { return position_ > size_; }
    /// Whether fewer bits are left than the longest code has.
    bool isNearEnd() const;

    /// Up to 25 bits.
    unsigned peek(unsigned count) const;
    unsigned take(unsigned count);

    /// Whether an end-of-line code comes next, or nothing but zeros.
    bool isAtEndOfLine() const;
    /// Passes an end-of-line code with its fill. False if none comes next; zeros up to the end of
    /// the data are passed even so.
    bool takeEndOfLine();
    /// Moves to the next end-of-line code, or to the end.
    void findEndOfLine();
    bool isAtEnd() const { return position_ >= size_; }

    // Each is false for a row that is not validly coded.
    bool readRuns(std::uint32_t width, Changes& row);
    bool readAgainst(const Changes& above, std::uint32_t width, Changes& row);

private:
    /// More than any width if the code is invalid.
    std::uint64_t readRun(bool isBlack);

    /// High bit first, with zeros after the end.
    Bytes data_;
    std::size_t size_;
    std::size_t position_ = 0;
};

} // namespace relic::picfile
