// This reader decodes the bit stream of ITU-T T.4 or T.6, one row at a time.

#pragma once

#include "base/bytes.h"

namespace relic::picfile {

/// A row's changing elements are the columns at which its colour changes, starting from white.
using ChangingElements = std::vector<std::uint32_t>;

class FaxBitReader {
public:
    FaxBitReader(ByteView data, bool isLowBitFirst);

    /// Positions are counted in bits.
    std::size_t position() const { return position_; }
    void seek(std::size_t position) { position_ = position; }
    /// Returns whether a code has extended past the end of the data, where all bits read as 0.
    bool isPastEnd() const { return position_ > size_; }
    /// Returns whether fewer bits remain than the longest code has.
    bool isNearEnd() const;

    /// Returns the next `count` bits, at most 25, without consuming them.
    unsigned peek(unsigned count) const;
    unsigned take(unsigned count);

    /// Returns whether an end-of-line code comes next, or only zeros remain.
    bool isAtEndOfLine() const;
    /// Skips an end-of-line code with its fill bits, and returns false if none comes next. Zeros
    /// that run to the end of the data are skipped too, with the result false.
    bool takeEndOfLine();
    /// Moves to the next end-of-line code, or to the end of the data.
    void findEndOfLine();
    bool isAtEnd() const { return position_ >= size_; }

    // Each of these two functions decodes one row, and returns false if its coding is invalid.
    bool readOneDimensionalRow(std::uint32_t width, ChangingElements& row);
    bool readTwoDimensionalRow(const ChangingElements& reference, std::uint32_t width,
                               ChangingElements& row);

private:
    /// Reads one run length. An invalid code gives a length greater than any width.
    std::uint64_t readRun(bool isBlack);

    /// The data is stored with the high bit first, and is padded with zeros.
    Bytes data_;
    std::size_t size_;
    std::size_t position_ = 0;
};

} // namespace relic::picfile
