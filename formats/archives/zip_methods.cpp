#include "formats/archives/zip_methods.h"

#include "formats/report.h"

#include <algorithm>
#include <array>
#include <bit>

namespace relic::archive {
namespace {

[[noreturn]] void throwInvalid() {
    throw FormatError(Problem{"its compressed data is invalid"});
}

/// Reads a bit stream, least significant bit first.
class BitReader {
public:
    explicit BitReader(ByteView data) : data_(data) {}

    unsigned take(unsigned count) {
        for (; bitCount_ < count; bitCount_ += 8) {
            if (next_ == data_.size()) {
                throw FormatError(Problem{"its compressed data ends too soon"});
            }
            bits_ |= unsigned{data_[next_++]} << bitCount_;
        }
        const unsigned value = bits_ & ((1U << count) - 1);
        bits_ >>= count;
        bitCount_ -= count;
        return value;
    }

private:
    ByteView data_;
    std::size_t next_ = 0;
    unsigned bits_ = 0;
    unsigned bitCount_ = 0;
};

/// Appends an LZ77 match. Positions before the start of the output read as zeros.
void copyMatch(Bytes& out, std::size_t distance, std::size_t length) {
    for (; length > 0; --length) {
        out.push_back(distance > out.size() ? 0 : out[out.size() - distance]);
    }
}

/// Shrink is LZW whose table is never reset. Its partial clear frees only the strings that are not
/// the prefix of another.
class StringTable {
public:
    static constexpr unsigned control = 256;
    static constexpr unsigned size = 1 << 13;

    StringTable() { prefixes_.fill(unused); }

    /// Appends the string of `code` to `out`, and adds a table entry for the string of `previous`
    /// followed by this string's first byte.
    void expand(unsigned code, unsigned previous, Bytes& out) {
        const std::size_t start = out.size();
        while (code > control) {
            // A code that is not in the table yet can only be the entry that this call adds.
            const bool isNew = prefixes_[code] == unused;
            out.push_back(isNew ? first_ : suffixes_[code]);
            code = isNew ? previous : prefixes_[code];
            if (out.size() - start > size) {
                throwInvalid();
            }
        }
        first_ = static_cast<std::uint8_t>(code);
        out.push_back(first_);
        std::reverse(out.begin() + static_cast<std::ptrdiff_t>(start), out.end());
        while (next_ < size && prefixes_[next_] != unused) {
            ++next_;
        }
        if (next_ < size && start > 0) {
            prefixes_[next_] = previous;
            suffixes_[next_] = first_;
        }
    }

    void partialClear() {
        std::array<bool, size + 1> isPrefix{};
        for (const unsigned prefix : prefixes_) {
            isPrefix[prefix] = true;
        }
        for (unsigned code = control + 1; code < size; ++code) {
            prefixes_[code] = isPrefix[code] ? prefixes_[code] : unused;
        }
        next_ = control + 1;
    }

private:
    static constexpr unsigned unused = size;

    std::array<unsigned, size> prefixes_{};
    std::array<std::uint8_t, size> suffixes_{};
    unsigned next_ = control + 1;
    /// This is the first byte of the string that was expanded last.
    std::uint8_t first_ = 0;
};

/// Decodes Reduce's first stage, in which each byte has a follower set: a short list of the bytes
/// that often come after it.
class FollowerSets {
public:
    explicit FollowerSets(BitReader& bits) : bits_(bits) {
        for (std::size_t index = lists_.size(); index-- > 0;) {
            lists_[index].resize(bits.take(6));
            std::ranges::generate(lists_[index],
                                  [&bits] { return static_cast<std::uint8_t>(bits.take(8)); });
        }
    }

    std::uint8_t next() {
        const Bytes& list = lists_[last_];
        if (list.empty() || bits_.take(1) == 1) {
            return last_ = static_cast<std::uint8_t>(bits_.take(8));
        }
        const std::size_t index =
            bits_.take(static_cast<unsigned>(std::bit_width((list.size() - 1) | 1)));
        if (index >= list.size()) {
            throwInvalid();
        }
        return last_ = list[index];
    }

private:
    BitReader& bits_;
    std::array<Bytes, 256> lists_;
    std::uint8_t last_ = 0;
};

/// Decodes Implode's Shannon-Fano codes, which are canonical Huffman codes with every bit inverted.
class CodeTree {
public:
    CodeTree() = default;

    CodeTree(BitReader& bits, std::size_t symbols) {
        std::vector<unsigned> lengths;
        for (unsigned left = bits.take(8) + 1; left > 0; --left) {
            const unsigned length = bits.take(4) + 1;
            lengths.insert(lengths.end(), bits.take(4) + 1, length);
        }
        if (lengths.size() != symbols) {
            throwInvalid();
        }
        for (unsigned symbol = 0; symbol < symbols; ++symbol) {
            byLength_[lengths[symbol] - 1].push_back(symbol);
        }
    }

    unsigned decode(BitReader& bits) const {
        std::size_t code = 0;
        for (const std::vector<unsigned>& symbols : byLength_) {
            code = code << 1 | (bits.take(1) ^ 1);
            if (code < symbols.size()) {
                return symbols[code];
            }
            code -= symbols.size();
        }
        throwInvalid();
    }

private:
    std::array<std::vector<unsigned>, 16> byLength_;
};

} // namespace

Bytes unshrink(ByteView data, std::size_t size) {
    enum Command { IncreaseCodeSize = 1, PartialClear = 2 };
    BitReader bits(data);
    StringTable table;
    Bytes out;
    for (unsigned width = 9, previous = 0; out.size() < size;) {
        const unsigned code = bits.take(width);
        if (code != StringTable::control) {
            table.expand(code, previous, out);
            previous = code;
        } else if (const unsigned command = bits.take(width); command == PartialClear) {
            table.partialClear();
        } else if (command != IncreaseCodeSize || 1U << ++width > StringTable::size) {
            throwInvalid();
        }
    }
    return out;
}

Bytes unreduce(ByteView data, std::size_t size, unsigned factor) {
    constexpr std::uint8_t escape = 0x90;
    const unsigned lengthBits = 8 - factor;
    const unsigned longest = (1U << lengthBits) - 1;
    BitReader bits(data);
    FollowerSets bytes(bits);
    Bytes out;
    while (out.size() < size) {
        const std::uint8_t byte = bytes.next();
        const unsigned both = byte == escape ? bytes.next() : 0;
        if (both == 0) {
            out.push_back(byte);
            continue;
        }
        const std::size_t length =
            (both & longest) + 3 + ((both & longest) == longest ? bytes.next() : 0);
        copyMatch(out, (both >> lengthBits << 8) + bytes.next() + 1, length);
    }
    return out;
}

Bytes explode(ByteView data, std::size_t size, bool hasLargeWindow, bool hasLiteralTree) {
    constexpr unsigned symbols = 64;
    const unsigned lowBits = hasLargeWindow ? 7 : 6;
    BitReader bits(data);
    const CodeTree literals = hasLiteralTree ? CodeTree(bits, 256) : CodeTree();
    const CodeTree lengths(bits, symbols);
    const CodeTree distances(bits, symbols);
    Bytes out;
    while (out.size() < size) {
        if (bits.take(1) == 1) {
            out.push_back(
                static_cast<std::uint8_t>(hasLiteralTree ? literals.decode(bits) : bits.take(8)));
            continue;
        }
        std::size_t distance = bits.take(lowBits) + 1;
        distance += distances.decode(bits) << lowBits;
        std::size_t length = lengths.decode(bits);
        length += length == symbols - 1 ? bits.take(8) : 0;
        copyMatch(out, distance, length + (hasLiteralTree ? 3 : 2));
    }
    return out;
}

} // namespace relic::archive
