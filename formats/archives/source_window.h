#pragma once

#include "base/byte_source.h"

#include <algorithm>
#include <optional>

namespace relic {

/// Keeps one block of a source in memory, so that a walk over small records takes few reads. The
/// source must outlive the window.
class SourceWindow {
public:
    /// Copying by records or blocks, or as text, pads a file with these bytes.
    static constexpr std::string_view filler{"\0\x1A\r\n ", 5};

    explicit SourceWindow(const ByteSource& source, std::size_t blockSize = 8 << 10)
        : source_(source), size_(source.size()), blockSize_(blockSize) {}

    std::uint64_t size() const { return size_; }

    /// Whether the source has `count` bytes at `offset`.
    bool holds(std::uint64_t offset, std::uint64_t count) const {
        return offset <= size_ && count <= size_ - offset;
    }

    /// Gives `count` bytes at `offset`, or fewer if the source ends first. Any later call may
    /// invalidate the view.
    ByteView at(std::uint64_t offset, std::size_t count) {
        const ByteView bytes = atLeast(offset, count);
        return bytes.first(std::min(count, bytes.size()));
    }

    std::string_view text(std::uint64_t offset, std::size_t count) {
        return asText(at(offset, count));
    }

    /// Like `text`, but it also gives whatever more is in the block.
    std::string_view textFrom(std::uint64_t offset, std::size_t least) {
        return asText(atLeast(offset, least));
    }

    /// Finds the first byte from `offset` on that is not among `bytes`, or else the source's end.
    std::uint64_t skip(std::uint64_t offset, std::string_view bytes = filler) {
        for (auto part = textFrom(offset, 1); !part.empty(); part = textFrom(offset, 1)) {
            if (const std::size_t other = part.find_first_not_of(bytes); other != part.npos) {
                return offset + other;
            }
            offset += part.size();
        }
        return size_;
    }

    bool matches(std::uint64_t offset, std::string_view text) {
        return asText(at(offset, text.size())) == text;
    }

    /// The first offset, from `offset` on, at which the source holds `text`.
    std::optional<std::uint64_t> find(std::string_view text, std::uint64_t offset) {
        while (true) {
            const std::string_view block = asText(atLeast(offset, text.size()));
            if (block.size() < text.size()) {
                return std::nullopt;
            }
            if (const std::size_t found = block.find(text); found != std::string_view::npos) {
                return offset + found;
            }
            offset += block.size() - text.size() + 1;
        }
    }

private:
    ByteView atLeast(std::uint64_t offset, std::size_t count) {
        if (offset >= size_) {
            return {};
        }
        count = std::min<std::uint64_t>(count, size_ - offset);
        if (offset < start_ || offset + count > start_ + block_.size()) {
            block_ = source_.read(offset, std::max(count, blockSize_));
            start_ = offset;
        }
        return ByteView(block_).subspan(offset - start_);
    }

    const ByteSource& source_;
    std::uint64_t size_;
    std::size_t blockSize_;
    std::uint64_t start_ = 0;
    Bytes block_;
};

/// A source that reads another through a window. That source must outlive this object.
class BufferedSource : public ByteSource {
public:
    explicit BufferedSource(const ByteSource& source) : window_(source, 4096) {}

    std::uint64_t size() const override { return window_.size(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override {
        const ByteView bytes = window_.at(offset, count);
        return {bytes.begin(), bytes.end()};
    }

private:
    mutable SourceWindow window_;
};

} // namespace relic
