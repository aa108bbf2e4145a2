// The compression methods of PKZIP 0.9 and 1.x, which no library in Debian has.

#include "formats/archives/zip/decoder.h"
#include "formats/archives/zip/methods.h"

#include <array>
#include <bit>
#include <utility>

namespace relic::zip {
namespace {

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
        if (next_ < size && !std::exchange(isFirst_, false)) {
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
    bool isFirst_ = true;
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

class Unshrinker : public Decoder {
public:
    using Decoder::Decoder;

private:
    void step() override {
        enum Command { IncreaseCodeSize = 1, PartialClear = 2 };
        const unsigned code = bits().take(width_);
        if (code != StringTable::control) {
            table_.expand(code, previous_, out());
            previous_ = code;
        } else if (const unsigned command = bits().take(width_); command == PartialClear) {
            table_.partialClear();
        } else if (command != IncreaseCodeSize || 1U << ++width_ > StringTable::size) {
            throwInvalid();
        }
    }

    StringTable table_;
    unsigned width_ = 9;
    unsigned previous_ = 0;
};

class Unreducer : public Decoder {
public:
    Unreducer(ByteStream data, std::uint64_t size, unsigned factor)
        : Decoder(std::move(data), size), bytes_(bits()), lengthBits_(8 - factor) {}

private:
    void step() override {
        constexpr std::uint8_t escape = 0x90;
        const unsigned longest = (1U << lengthBits_) - 1;
        const std::uint8_t byte = bytes_.next();
        const unsigned both = byte == escape ? bytes_.next() : 0;
        if (both == 0) {
            out().push_back(byte);
            return;
        }
        const std::size_t length =
            (both & longest) + 3 + ((both & longest) == longest ? bytes_.next() : 0);
        copyMatch((both >> lengthBits_ << 8) + bytes_.next() + 1, length);
    }

    FollowerSets bytes_;
    unsigned lengthBits_;
};

class Exploder : public Decoder {
public:
    Exploder(ByteStream data, std::uint64_t size, bool hasLargeWindow, bool hasLiteralTree)
        : Decoder(std::move(data), size), lowBits_(hasLargeWindow ? 7 : 6),
          hasLiteralTree_(hasLiteralTree),
          literals_(hasLiteralTree ? CodeTree(bits(), 256) : CodeTree()), lengths_(bits(), symbols),
          distances_(bits(), symbols) {}

private:
    static constexpr unsigned symbols = 64;

    void step() override {
        if (bits().take(1) == 1) {
            out().push_back(static_cast<std::uint8_t>(hasLiteralTree_ ? literals_.decode(bits())
                                                                      : bits().take(8)));
            return;
        }
        std::size_t distance = bits().take(lowBits_) + 1;
        distance += distances_.decode(bits()) << lowBits_;
        std::size_t length = lengths_.decode(bits());
        length += length == symbols - 1 ? bits().take(8) : 0;
        copyMatch(distance, length + (hasLiteralTree_ ? 3 : 2));
    }

    unsigned lowBits_;
    bool hasLiteralTree_;
    // The trees are declared in the order in which the data holds them.
    CodeTree literals_;
    CodeTree lengths_;
    CodeTree distances_;
};

} // namespace

ByteStream unshrinking(ByteStream data, std::uint64_t size) {
    return decoding<Unshrinker>(std::move(data), size);
}

ByteStream unreducing(ByteStream data, std::uint64_t size, unsigned factor) {
    return decoding<Unreducer>(std::move(data), size, factor);
}

ByteStream exploding(ByteStream data, std::uint64_t size, bool hasLargeWindow,
                     bool hasLiteralTree) {
    return decoding<Exploder>(std::move(data), size, hasLargeWindow, hasLiteralTree);
}

} // namespace relic::zip
