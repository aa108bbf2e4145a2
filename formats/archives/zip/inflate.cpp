// Deflate is left to ISA-L. Deflate64 is decoded here, because neither ISA-L, libarchive nor the
// zlib that Debian builds has it.

#include "formats/archives/zip/decoder.h"
#include "formats/archives/zip/methods.h"

#include <isa-l/igzip_lib.h>

#include <array>

namespace relic::zip {
namespace {

class Inflater {
public:
    explicit Inflater(ByteStream data) : data_(std::move(data)) { isal_inflate_init(&state_); }

    ByteView next() {
        out_.resize(std::clamp(4 * out_.size(), firstChunk, largestChunk));
        while (!isInvalid_ && state_.block_state != ISAL_BLOCK_FINISH) {
            const bool isStarved = state_.avail_in == 0 && !feed();
            state_.next_out = out_.data();
            state_.avail_out = static_cast<std::uint32_t>(out_.size());
            isInvalid_ = isal_inflate(&state_) != ISAL_DECOMP_OK;
            if (const std::size_t size = out_.size() - state_.avail_out; size > 0) {
                return ByteView(out_).first(size);
            }
            if (isStarved && !isInvalid_ && state_.block_state != ISAL_BLOCK_FINISH) {
                throwEndsTooSoon();
            }
        }
        if (isInvalid_) {
            throwInvalid();
        }
        return {};
    }

private:
    bool feed() {
        const ByteView part = data_();
        // ISA-L only reads its input, though its pointer is not const.
        state_.next_in = const_cast<std::uint8_t*>(part.data());
        state_.avail_in = static_cast<std::uint32_t>(part.size());
        return !part.empty();
    }

    ByteStream data_;
    inflate_state state_{};
    Bytes out_;
    bool isInvalid_ = false;
};

/// A canonical Huffman code. Short codes are looked up in a table, and the rest read bit by bit.
class HuffmanCode {
public:
    HuffmanCode() = default;

    /// A symbol whose length is 0 has no code.
    explicit HuffmanCode(ByteView lengths) {
        for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
            if (lengths[symbol] != 0) {
                byLength_[lengths[symbol] - 1U].push_back(static_cast<std::uint16_t>(symbol));
            }
        }
        unsigned code = 0;
        for (unsigned length = 1; length <= byLength_.size(); ++length, code <<= 1) {
            if (code + byLength_[length - 1].size() > 1U << length) {
                throwInvalid();
            }
            for (const std::uint16_t symbol : byLength_[length - 1]) {
                enter(code++, length, symbol);
            }
        }
    }

    unsigned decode(BitReader& bits) const {
        if (const Slot slot = table_[bits.peek(tableBits)]; slot.length != 0) {
            bits.take(slot.length);
            return slot.symbol;
        }
        std::size_t code = 0;
        for (const std::vector<std::uint16_t>& symbols : byLength_) {
            code = code << 1 | bits.take(1);
            if (code < symbols.size()) {
                return symbols[code];
            }
            code -= symbols.size();
        }
        throwInvalid();
    }

private:
    static constexpr unsigned tableBits = 10;

    struct Slot {
        std::uint16_t symbol;
        std::uint16_t length;
    };

    void enter(unsigned code, unsigned length, std::uint16_t symbol) {
        if (length > tableBits) {
            return;
        }
        std::size_t reversed = 0;
        for (unsigned bit = 0; bit < length; ++bit) {
            reversed = reversed << 1 | (code >> bit & 1);
        }
        for (; reversed < table_.size(); reversed += std::size_t{1} << length) {
            table_[reversed] = {symbol, static_cast<std::uint16_t>(length)};
        }
    }

    std::array<Slot, 1U << tableBits> table_{};
    std::array<std::vector<std::uint16_t>, 15> byLength_;
};

/// Deflate64 differs from Deflate in its window of 64 KiB, which takes two more distance codes, and
/// in its last length code, which has 16 extra bits.
class Inflater64 : public Decoder {
public:
    using Decoder::Decoder;

private:
    enum BlockType { StoredBlock, FixedBlock, DynamicBlock };
    static constexpr unsigned endOfBlock = 256;
    static constexpr unsigned lastLength = 285;

    void step() override {
        if (storedLeft_ > 0) {
            out().push_back(static_cast<std::uint8_t>(bits().take(8)));
            --storedLeft_;
        } else if (literals_ == nullptr) {
            startBlock();
        } else if (const unsigned symbol = literals_->decode(bits()); symbol < endOfBlock) {
            out().push_back(static_cast<std::uint8_t>(symbol));
        } else if (symbol == endOfBlock) {
            literals_ = nullptr;
        } else {
            const std::size_t length = readLength(symbol);
            const std::size_t distance = 1 + readNumber(distances_->decode(bits()), 2);
            if (distance > out().size()) {
                throwInvalid();
            }
            copyMatch(distance, length);
        }
    }

    /// Lengths and distances are coded in groups of symbols. The first two groups have no extra
    /// bits, and each later one has one more than the last.
    std::size_t readNumber(unsigned symbol, unsigned groupSize) {
        if (symbol < groupSize) {
            return symbol;
        }
        const unsigned extraBits = symbol / groupSize - 1;
        return ((groupSize + symbol % groupSize) << extraBits) + bits().take(extraBits);
    }

    std::size_t readLength(unsigned symbol) {
        if (symbol > lastLength) {
            throwInvalid();
        }
        return 3 +
               (symbol == lastLength ? bits().take(16) : readNumber(symbol - endOfBlock - 1, 4));
    }

    void startBlock() {
        if (isLastBlock_) {
            throwEndsTooSoon();
        }
        isLastBlock_ = bits().take(1) == 1;
        const unsigned type = bits().take(2);
        if (type == StoredBlock) {
            bits().skipToByte();
            storedLeft_ = bits().take(16);
            if ((storedLeft_ ^ bits().take(16)) != 0xFFFF) {
                throwInvalid();
            }
        } else if (type == FixedBlock) {
            useFixedCodes();
        } else if (type == DynamicBlock) {
            readCodes();
        } else {
            throwInvalid();
        }
    }

    void useFixedCodes() {
        static const HuffmanCode literals = [] {
            Bytes lengths(144, 8);
            lengths.resize(256, 9);
            lengths.resize(280, 7);
            lengths.resize(288, 8);
            return HuffmanCode(lengths);
        }();
        static const HuffmanCode distances(Bytes(32, 5));
        literals_ = &literals;
        distances_ = &distances;
    }

    void readCodes() {
        enum Run { RepeatLast = 16, FewZeros = 17 };
        constexpr std::array<std::uint8_t, 19> order{16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};
        const std::size_t literalCount = 257 + bits().take(5);
        const std::size_t total = literalCount + 1 + bits().take(5);
        std::array<std::uint8_t, order.size()> codeLengths{};
        for (const std::uint8_t symbol : std::span(order).first(4 + bits().take(4))) {
            codeLengths[symbol] = static_cast<std::uint8_t>(bits().take(3));
        }
        const HuffmanCode lengthCode(codeLengths);
        Bytes lengths;
        while (lengths.size() < total) {
            const unsigned symbol = lengthCode.decode(bits());
            if (symbol < RepeatLast) {
                lengths.push_back(static_cast<std::uint8_t>(symbol));
            } else if (symbol > RepeatLast) {
                const unsigned run = symbol == FewZeros ? 3 + bits().take(3) : 11 + bits().take(7);
                lengths.resize(lengths.size() + run);
            } else if (lengths.empty()) {
                throwInvalid();
            } else {
                const std::uint8_t last = lengths.back();
                lengths.resize(lengths.size() + 3 + bits().take(2), last);
            }
        }
        if (lengths.size() > total) {
            throwInvalid();
        }
        dynamicLiterals_ = HuffmanCode(ByteView(lengths).first(literalCount));
        dynamicDistances_ = HuffmanCode(ByteView(lengths).subspan(literalCount));
        literals_ = &dynamicLiterals_;
        distances_ = &dynamicDistances_;
    }

    HuffmanCode dynamicLiterals_;
    HuffmanCode dynamicDistances_;
    /// The current block's code for literals and lengths, or null outside a compressed block.
    const HuffmanCode* literals_ = nullptr;
    const HuffmanCode* distances_ = nullptr;
    unsigned storedLeft_ = 0;
    bool isLastBlock_ = false;
};

} // namespace

ByteStream inflating(ByteStream data) {
    return decoding<Inflater>(std::move(data));
}

ByteStream inflating64(ByteStream data, std::uint64_t size) {
    return decoding<Inflater64>(std::move(data), size);
}

} // namespace relic::zip
