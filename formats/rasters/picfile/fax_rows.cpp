#include "formats/rasters/picfile/fax_rows.h"

#include "formats/rasters/picfile/bits.h"
#include "formats/rasters/picfile/fax_codes.h"

#include <bit>

namespace relic::picfile {
namespace {

constexpr unsigned maxCodeLength = 13;
constexpr unsigned endOfLineZeros = 11;
constexpr std::uint64_t invalidRun = std::uint64_t{1} << 40;

struct RunCode {
    std::uint16_t run = 0;
    /// The length is 0 for bits that begin no code.
    std::uint16_t length = 0;
};

/// A run table is indexed by the next 13 bits of the stream.
using RunTable = std::array<RunCode, 1 << maxCodeLength>;

constexpr RunTable tableOf(std::span<const std::string_view> codes) {
    RunTable table{};
    for (std::size_t index = 0; index < codes.size(); ++index) {
        std::size_t bits = 0;
        for (const char digit : codes[index]) {
            bits = bits << 1 | (digit == '1' ? 1U : 0U);
        }
        const std::size_t free = maxCodeLength - codes[index].size();
        std::fill_n(&table[bits << free], 1 << free,
                    RunCode{static_cast<std::uint16_t>(runOfCode(index)),
                            static_cast<std::uint16_t>(codes[index].size())});
    }
    return table;
}

constexpr std::array runTables{tableOf(whiteCodes), tableOf(blackCodes)};

/// Each two-dimensional mode is identified by the number of zeros that its code starts with.
enum Mode { Vertical0 = 0, Vertical1 = 1, Horizontal = 2, Pass = 3, Vertical2 = 4, Vertical3 = 5 };

/// Adds a changing element. A run of length zero cancels the previous one instead.
void addChangingElement(ChangingElements& row, std::int64_t column) {
    if (!row.empty() && row.back() == column) {
        row.pop_back();
    } else {
        row.push_back(static_cast<std::uint32_t>(column));
    }
}

} // namespace

FaxBitReader::FaxBitReader(ByteView data, bool isLowBitFirst)
    : data_(data.size() + 2 * sizeof(std::uint32_t)), size_(8 * data.size()) {
    std::ranges::transform(data, data_.begin(), [isLowBitFirst](std::uint8_t byte) {
        return isLowBitFirst ? reversedBits[byte] : byte;
    });
}

bool FaxBitReader::isNearEnd() const {
    return position_ + maxCodeLength > size_;
}

unsigned FaxBitReader::peek(unsigned count) const {
    const std::uint8_t* at = data_.data() + std::min(position_, size_) / 8;
    const std::uint32_t word =
        std::uint32_t{at[0]} << 24 | std::uint32_t{at[1]} << 16 | std::uint32_t{at[2]} << 8 | at[3];
    return word << position_ % 8 >> (32 - count);
}

unsigned FaxBitReader::take(unsigned count) {
    const unsigned bits = peek(count);
    position_ += count;
    return bits;
}

bool FaxBitReader::isAtEndOfLine() const {
    return peek(endOfLineZeros) == 0;
}

bool FaxBitReader::takeEndOfLine() {
    if (!isAtEndOfLine()) {
        return false;
    }
    while (!isAtEnd()) {
        if (take(1) == 1) {
            return true;
        }
    }
    return false;
}

void FaxBitReader::findEndOfLine() {
    while (!isAtEndOfLine()) {
        ++position_;
    }
}

std::uint64_t FaxBitReader::readRun(bool isBlack) {
    const RunTable& table = runTables[isBlack ? 1 : 0];
    for (std::uint64_t total = 0;;) {
        const RunCode code = table[peek(maxCodeLength)];
        if (code.length == 0) {
            return invalidRun;
        }
        position_ += code.length;
        total += code.run;
        if (code.run < 64) {
            return total;
        }
    }
}

bool FaxBitReader::readOneDimensionalRow(std::uint32_t width, ChangingElements& row) {
    row.clear();
    for (std::uint64_t column = 0; column < width;) {
        column += readRun(row.size() % 2 == 1);
        if (column > width) {
            return false;
        }
        addChangingElement(row, static_cast<std::int64_t>(column));
    }
    return !isPastEnd();
}

// The names a0, b1 and b2 are those of T.4.
bool FaxBitReader::readTwoDimensionalRow(const ChangingElements& reference, std::uint32_t width,
                                         ChangingElements& row) {
    const auto referenceElement = [&](std::size_t index) -> std::int64_t {
        return index < reference.size() ? reference[index] : width;
    };
    row.clear();
    std::size_t next = 0;
    for (std::int64_t a0 = -1; a0 < width;) {
        while (referenceElement(next) <= a0) {
            ++next;
        }
        const bool isBlack = row.size() % 2 == 1;
        const std::size_t b1 = next + (next + row.size()) % 2;
        const auto mode =
            static_cast<unsigned>(std::countl_zero(static_cast<std::uint8_t>(peek(8))));
        if (mode > Vertical3) {
            return false;
        }
        position_ += mode + 1;
        const std::int64_t start = std::max<std::int64_t>(a0, 0);
        if (mode == Pass) {
            a0 = referenceElement(b1 + 1);
            continue;
        }
        if (mode == Horizontal) {
            a0 = start + static_cast<std::int64_t>(readRun(isBlack));
            addChangingElement(row, a0);
            a0 += static_cast<std::int64_t>(readRun(!isBlack));
        } else {
            const std::int64_t distance = mode <= Vertical1 ? mode : mode - 2;
            a0 = referenceElement(b1) + (distance == 0 || take(1) == 1 ? distance : -distance);
        }
        if (a0 < start || a0 > width) {
            return false;
        }
        addChangingElement(row, a0);
    }
    return !isPastEnd();
}

} // namespace relic::picfile
