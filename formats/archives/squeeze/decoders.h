// The run-length and Huffman codes of SQ, which ARC took over. Debian has no library for them.

#pragma once

#include "formats/byte_stream.h"

#include <array>
#include <memory>

namespace relic::squeeze {

/// Reads a stream a byte at a time.
class ByteCursor {
public:
    static constexpr int end = -1;

    explicit ByteCursor(ByteStream stream) : stream_(std::move(stream)) {}

    /// Returns the next byte, or `end`.
    int next() {
        if (at_ == chunk_.size()) {
            before_ += at_;
            at_ = 0;
            chunk_ = {};
            chunk_ = isAtEnd_ ? ByteView() : stream_();
            isAtEnd_ = chunk_.empty();
        }
        return isAtEnd_ ? end : chunk_[at_++];
    }

    /// How many bytes have been returned.
    std::uint64_t count() const { return before_ + at_; }

private:
    ByteStream stream_;
    ByteView chunk_;
    std::size_t at_ = 0;
    std::uint64_t before_ = 0;
    bool isAtEnd_ = false;
};

/// Makes a stream of a decoder whose `step(Bytes&)` appends a little output, and returns false at
/// the end. What was decoded before a fault is given before the fault is thrown.
template <typename Decoder>
ByteStream streamOfSteps(std::shared_ptr<Decoder> decoder) {
    constexpr std::size_t chunkSize = 4096;
    return [decoder = std::move(decoder), out = Bytes(), fault = std::exception_ptr(),
            hasMore = true]() mutable {
        out.clear();
        try {
            while (hasMore && out.size() < chunkSize) {
                hasMore = decoder->step(out);
            }
        } catch (const FormatError&) {
            fault = std::current_exception();
            hasMore = false;
        }
        if (out.empty() && fault) {
            std::rethrow_exception(fault);
        }
        return ByteView(out);
    };
}

/// Expands runs. The byte 0x90 and a count repeat the byte before them.
ByteStream expandingRuns(ByteStream packed);

/// Decodes a Huffman tree and the codes that follow it.
class HuffmanDecoder {
public:
    /// Reads the tree, and throws a FormatError if it is invalid.
    explicit HuffmanDecoder(ByteStream packed);

    bool step(Bytes& out);

    /// Whether the codes have ended with the end symbol, and not with the input.
    bool isFinished() const { return isFinished_; }

    std::uint64_t bytesRead() const { return input_.count(); }

private:
    int readWord();

    ByteCursor input_;
    /// A child is the index of a node, or the complement of a symbol.
    std::vector<std::array<int, 2>> nodes_;
    /// The unread bits of a byte, below a 1 that marks their end.
    int bits_ = 1;
    bool isFinished_ = false;
};

} // namespace relic::squeeze
