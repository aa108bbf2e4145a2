#pragma once

#include "formats/byte_stream.h"

namespace relic {

/// What a sniffer may see of a file. Bytes are read on demand, and those at the start are kept.
/// Whatever is passed to a constructor must outlive the object.
class ReadHead {
public:
    /// No more than this is read of a stream.
    static constexpr std::size_t mostOfAStream = 4 << 20;

    explicit ReadHead(ByteView file) : head_(file), size_(file.size()), isWhole_(true) {}
    explicit ReadHead(const ByteSource& file) : source_(&file), size_(file.size()) {}

    /// Shows a file that has to be expanded, up to its first fault.
    explicit ReadHead(ByteStream file, std::optional<std::uint64_t> size = {})
        : stream_(std::move(file)), size_(size) {}

    ReadHead(const ReadHead&) = delete;
    ReadHead& operator=(const ReadHead&) = delete;

    /// Gives the first `count` bytes, or all of a shorter file. Any later call of any member may
    /// invalidate the view.
    ByteView operator()(std::size_t count) const;

    /// Gives `count` bytes at `offset`, or fewer. Except in a stream, it reads nothing before them.
    Bytes at(std::uint64_t offset, std::size_t count) const;

    /// Gives the last `count` bytes, or all of a shorter file. It gives none for a stream.
    Bytes tail(std::size_t count) const;

    /// The file's size. A stream that has no stated size is read to its end to find it, and gives
    /// nothing if it is too long or damaged.
    std::optional<std::uint64_t> size() const;

private:
    void readMore(std::size_t count) const;

    const ByteSource* source_ = nullptr;
    ByteStream stream_;
    mutable Bytes kept_;
    mutable ByteView head_;
    mutable std::optional<std::uint64_t> size_;
    /// Whether the head holds all that can be read.
    mutable bool isWhole_ = false;
};

} // namespace relic
