#pragma once

#include "base/byte_source.h"

#include <algorithm>
#include <optional>

namespace relic {

/// Keeps one block of a source in memory, so that a walk over small records takes few reads. The
/// source must outlive the window.
class SourceWindow {
public:
    SourceWindow(const ByteSource& source, std::size_t blockSize)
        : source_(source), size_(source.size()), blockSize_(blockSize) {}

    std::uint64_t size() const { return size_; }

    /// Gives `count` bytes at `offset`, or fewer if the source ends first. Any later call may
    /// invalidate the view.
    ByteView at(std::uint64_t offset, std::size_t count) {
        const ByteView bytes = atLeast(offset, count);
        return bytes.first(std::min(count, bytes.size()));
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

} // namespace relic
