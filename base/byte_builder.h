#pragma once

#include "base/bytes.h"

#include <cstring>

namespace relic {

/// Collects millions of short pieces, with less work for each than a string or a vector does.
class ByteBuilder {
public:
    /// Makes room for this many bytes in all. Memory is taken only as they are added.
    void reserve(std::size_t size);

    /// Adds `count` bytes for the caller to fill, and returns the first.
    std::uint8_t* extend(std::size_t count) {
        if (count > bytes_.size() - size_) {
            grow(count);
        }
        size_ += count;
        return bytes_.data() + size_ - count;
    }

    void add(char byte) { *extend(1) = static_cast<std::uint8_t>(byte); }
    void add(std::string_view text) {
        if (!text.empty()) {
            std::memcpy(extend(text.size()), text.data(), text.size());
        }
    }

    std::size_t size() const { return size_; }
    ByteView bytes() const { return {bytes_.data(), size_}; }

    Bytes take() && {
        bytes_.resize(size_);
        return std::move(bytes_);
    }

private:
    void grow(std::size_t count);

    /// The vector runs somewhat ahead of what has been added.
    Bytes bytes_;
    std::size_t size_ = 0;
};

} // namespace relic
