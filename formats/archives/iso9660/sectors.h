// How the sectors of a CD lie in an image, and the bytes that they hold.

#pragma once

#include "formats/byte_stream.h"
#include "formats/read_head.h"

namespace relic::iso9660 {

inline constexpr std::size_t sectorSize = Extent::sectorSize;
inline constexpr std::uint64_t firstDescriptor = 16;

struct Layout {
    /// The bytes that one sector takes in the image.
    std::uint32_t stride = sectorSize;
    /// The bytes that come before a sector's data.
    std::uint32_t dataOffset = 0;
    /// Whether the sectors' error detection codes were filled in.
    bool hasEdc = false;

    bool isRaw() const { return stride != sectorSize; }

    /// A number from which `layoutOf` gives this layout again.
    std::uint32_t code() const;

    /// Where some of the disc's data lies in the image.
    Extents extentsOf(std::uint64_t offset, std::uint64_t size) const;
};

/// Throws a FormatError if no layout has this code.
Layout layoutOf(std::uint32_t code);

/// The layout in which the image has a volume descriptor in its sector 16.
std::optional<Layout> findLayout(const ReadHead& readHead);

/// Whether one of a raw image's first two descriptors has a right error detection code.
bool hasEdc(const ByteSource& image, const Layout& layout);

/// The data of an image's sectors, end to end. The image must outlive this object.
class SectorData : public ByteSource {
public:
    using FaultHandler = std::function<void(const Problem&)>;

    /// The first sector is the one at `start` in the image. `onFault` is called for each raw sector
    /// that is read and is not sound. If it is empty, nothing is checked.
    SectorData(const ByteSource& image, const Layout& layout, std::uint64_t start,
               FaultHandler onFault);

    std::uint64_t size() const override { return size_; }
    Bytes read(std::uint64_t offset, std::size_t count) const override;

private:
    const ByteSource& image_;
    Layout layout_;
    std::uint64_t start_;
    std::uint64_t size_;
    FaultHandler onFault_;
};

/// Why a file in mode 2 form 2 is not read.
inline constexpr const char* form2Cause =
    "it has mode 2 form 2 sectors, as for video or sound, which are not read";

} // namespace relic::iso9660
