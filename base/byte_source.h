// Bytes that are read by position, and so need not all be in memory.

#pragma once

#include "base/bytes.h"

#include <memory>

namespace relic {

/// A file, or a part of one. A read that the system fails throws a std::system_error.
class ByteSource {
public:
    virtual ~ByteSource() = default;

    virtual std::uint64_t size() const = 0;

    /// Reads `count` bytes at `offset`, or fewer if the source ends first.
    virtual Bytes read(std::uint64_t offset, std::size_t count) const = 0;

protected:
    /// How many of `count` bytes at `offset` lie within the source.
    std::size_t available(std::uint64_t offset, std::size_t count) const;
};

/// Bytes in memory, which must outlive this object.
class MemorySource : public ByteSource {
public:
    explicit MemorySource(ByteView bytes) : bytes_(bytes) {}

    std::uint64_t size() const override { return bytes_.size(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override;

private:
    ByteView bytes_;
};

/// An open regular file, at the size that it has now. The descriptor must outlive this object.
class FileSource : public ByteSource {
public:
    explicit FileSource(int fd);

    std::uint64_t size() const override { return size_; }
    Bytes read(std::uint64_t offset, std::size_t count) const override;

private:
    int fd_;
    std::uint64_t size_;
};

/// Says where `size` bytes of a member lie in the file that holds it.
struct Extent {
    /// The offset of a hole, which reads as zeros and takes no room.
    static constexpr std::uint64_t hole = UINT64_MAX;
    /// The bytes of data in one sector of a CD.
    static constexpr std::uint32_t sectorSize = 2048;

    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    /// If this is not 0, the bytes lie in runs of `sectorSize` that start this far apart, as in a
    /// raw image of a CD.
    std::uint32_t stride = 0;

    /// Whether the extent is well formed, and lies within a file of this size.
    bool liesWithin(std::uint64_t fileSize) const;

    bool operator==(const Extent&) const = default;
};

using Extents = std::vector<Extent>;

/// The extents' sizes added up, or UINT64_MAX if that overflows.
std::uint64_t totalSize(const Extents& extents);

/// Adds an extent at the end, and joins it to the last one if it continues that.
void appendExtent(Extents& extents, const Extent& extent);

/// The bytes of some extents of another source, end to end.
class ExtentSource : public ByteSource {
public:
    ExtentSource(std::shared_ptr<const ByteSource> whole, Extents extents);

    /// With this constructor, `whole` must outlive the object.
    ExtentSource(const ByteSource& whole, Extents extents);

    std::uint64_t size() const override { return ends_.empty() ? 0 : ends_.back(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override;

private:
    Bytes readFrom(const Extent& extent, std::uint64_t offset, std::size_t count) const;

    std::shared_ptr<const ByteSource> whole_;
    Extents extents_;
    /// Where each extent ends among the bytes that this source gives.
    std::vector<std::uint64_t> ends_;
};

} // namespace relic
