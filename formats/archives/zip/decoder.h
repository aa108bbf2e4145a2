// What ZIP's decompressors share.

#pragma once

#include "formats/byte_stream.h"

#include <algorithm>
#include <memory>

namespace relic::zip {

/// Output comes in chunks that grow from the first size to the largest, so that a member's head is
/// cheap to read.
inline constexpr std::size_t firstChunk = 4 << 10;
inline constexpr std::size_t largestChunk = 256 << 10;

[[noreturn]] inline void throwInvalid() {
    throw FormatError(Problem{"its compressed data is invalid"});
}

[[noreturn]] inline void throwEndsTooSoon() {
    throw FormatError(Problem{"its compressed data ends too soon"});
}

/// Reads a bit stream, least significant bit first and up to 16 bits at a time.
class BitReader {
public:
    explicit BitReader(ByteStream data) : data_(std::move(data)) {}

    /// Gives the next bits without consuming them. Bits past the end read as zeros.
    unsigned peek(unsigned count) {
        if (bitCount_ < count) {
            refill();
        }
        return static_cast<unsigned>(bits_) & ((1U << count) - 1);
    }

    unsigned take(unsigned count) {
        const unsigned value = peek(count);
        if (bitCount_ < count) {
            throwEndsTooSoon();
        }
        bits_ >>= count;
        bitCount_ -= count;
        return value;
    }

    void skipToByte() { take(bitCount_ % 8); }

private:
    void refill() {
        for (; bitCount_ <= 56 && !isAtEnd_; bitCount_ += 8) {
            if (next_ == chunk_.size()) {
                chunk_ = data_();
                next_ = 0;
                isAtEnd_ = chunk_.empty();
                if (isAtEnd_) {
                    return;
                }
            }
            bits_ |= std::uint64_t{chunk_[next_++]} << bitCount_;
        }
    }

    ByteStream data_;
    ByteView chunk_;
    std::size_t next_ = 0;
    bool isAtEnd_ = false;
    std::uint64_t bits_ = 0;
    unsigned bitCount_ = 0;
};

/// Decodes a chunk at a time, and keeps as much of the earlier output as a match can reach.
class Decoder {
public:
    Decoder(ByteStream data, std::uint64_t size) : bits_(std::move(data)), left_(size) {}
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    ByteView next() {
        constexpr std::size_t window = 64 << 10;
        const std::size_t start = std::min(out_.size(), window);
        out_.erase(out_.begin(), out_.end() - static_cast<std::ptrdiff_t>(start));
        const std::size_t end = start + std::min<std::uint64_t>(left_, chunkSize_);
        while (out_.size() < end) {
            step();
        }
        left_ -= std::min<std::uint64_t>(left_, out_.size() - start);
        chunkSize_ = std::min(4 * chunkSize_, largestChunk);
        return ByteView(out_).subspan(start);
    }

protected:
    /// Consumes at least one bit, and appends what it stands for to the output.
    virtual void step() = 0;

    BitReader& bits() { return bits_; }
    Bytes& out() { return out_; }

    /// Appends an LZ77 match. Positions before the start of the output read as zeros.
    void copyMatch(std::size_t distance, std::size_t length) {
        const std::size_t start = out_.size();
        out_.resize(start + length);
        std::uint8_t* const bytes = out_.data();
        for (std::size_t at = std::max(start, distance); at < start + length; ++at) {
            bytes[at] = bytes[at - distance];
        }
    }

private:
    BitReader bits_;
    Bytes out_;
    std::uint64_t left_;
    std::size_t chunkSize_ = firstChunk;
};

/// The stream of what a new `Class` gives from its `next`.
template <typename Class, typename... Arguments>
ByteStream decoding(Arguments&&... arguments) {
    return [decoder = std::make_shared<Class>(std::forward<Arguments>(arguments)...)] {
        return decoder->next();
    };
}

} // namespace relic::zip
