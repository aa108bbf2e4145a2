#include "base/byte_source.h"

#include "base/files.h"

#include <algorithm>

namespace relic {
namespace {

constexpr std::uint32_t widestStride = 4096;

/// How far from an extent's start its byte at `offset` lies in the file.
std::uint64_t positionIn(const Extent& extent, std::uint64_t offset) {
    return extent.stride == 0
               ? offset
               : offset / Extent::sectorSize * extent.stride + offset % Extent::sectorSize;
}

std::uint64_t saturatedSum(std::uint64_t a, std::uint64_t b) {
    return b > UINT64_MAX - a ? UINT64_MAX : a + b;
}

} // namespace

std::size_t ByteSource::available(std::uint64_t offset, std::size_t count) const {
    return std::min<std::uint64_t>(count, size() - std::min(offset, size()));
}

Bytes MemorySource::read(std::uint64_t offset, std::size_t count) const {
    const ByteView part = bytes_.subspan(std::min(offset, size()), available(offset, count));
    return {part.begin(), part.end()};
}

FileSource::FileSource(int fd) : fd_(fd), size_(static_cast<std::uint64_t>(statOf(fd).st_size)) {}

Bytes FileSource::read(std::uint64_t offset, std::size_t count) const {
    return readAt(fd_, offset, available(offset, count));
}

bool Extent::liesWithin(std::uint64_t fileSize) const {
    if (stride != 0 && (stride < sectorSize || stride > widestStride)) {
        return false;
    }
    return offset == hole || size == 0 ||
           (offset < fileSize && size <= fileSize &&
            positionIn(*this, size - 1) < fileSize - offset);
}

std::uint64_t totalSize(const Extents& extents) {
    std::uint64_t total = 0;
    for (const Extent& extent : extents) {
        total = saturatedSum(total, extent.size);
    }
    return total;
}

void appendExtent(Extents& extents, const Extent& extent) {
    if (extent.size == 0) {
        return;
    }
    if (!extents.empty() && extents.back().stride == 0 && extent.stride == 0) {
        Extent& last = extents.back();
        // A hole's offset is the greatest number, so only a hole continues one.
        if (saturatedSum(last.offset, last.size) == extent.offset &&
            (last.offset == Extent::hole) == (extent.offset == Extent::hole)) {
            last.size = saturatedSum(last.size, extent.size);
            return;
        }
    }
    extents.push_back(extent);
}

ExtentSource::ExtentSource(std::shared_ptr<const ByteSource> whole, Extents extents)
    : whole_(std::move(whole)), extents_(std::move(extents)) {
    std::uint64_t end = 0;
    for (const Extent& extent : extents_) {
        end = saturatedSum(end, extent.size);
        ends_.push_back(end);
    }
}

ExtentSource::ExtentSource(const ByteSource& whole, Extents extents)
    : ExtentSource(std::shared_ptr<const ByteSource>(std::shared_ptr<void>(), &whole),
                   std::move(extents)) {}

Bytes ExtentSource::read(std::uint64_t offset, std::size_t count) const {
    count = available(offset, count);
    Bytes bytes;
    for (auto end = std::ranges::upper_bound(ends_, offset); bytes.size() < count; ++end) {
        const std::uint64_t at = offset + bytes.size();
        const std::uint64_t start = end == ends_.begin() ? 0 : *std::prev(end);
        const std::size_t wanted = std::min<std::uint64_t>(count - bytes.size(), *end - at);
        Bytes part =
            readFrom(extents_[static_cast<std::size_t>(end - ends_.begin())], at - start, wanted);
        const bool isShort = part.size() < wanted;
        if (bytes.empty()) {
            bytes = std::move(part);
        } else {
            bytes.insert(bytes.end(), part.begin(), part.end());
        }
        if (isShort) {
            break;
        }
    }
    return bytes;
}

Bytes ExtentSource::readFrom(const Extent& extent, std::uint64_t offset, std::size_t count) const {
    if (extent.offset == Extent::hole || count == 0) {
        return Bytes(count);
    }
    const std::uint64_t first = positionIn(extent, offset);
    Bytes raw = whole_->read(saturatedSum(extent.offset, first),
                             positionIn(extent, offset + count - 1) + 1 - first);
    if (extent.stride == 0) {
        return raw;
    }
    Bytes bytes;
    for (std::size_t at = 0; at < raw.size() && bytes.size() < count;
         at = positionIn(extent, offset + bytes.size()) - first) {
        const std::size_t run = Extent::sectorSize - (offset + bytes.size()) % Extent::sectorSize;
        const ByteView part = ByteView(raw).subspan(at, std::min(run, raw.size() - at));
        bytes.insert(bytes.end(), part.begin(), part.end());
    }
    return bytes;
}

} // namespace relic
