#include "formats/archives/iso9660/sectors.h"

#include "formats/reader.h"

#include <algorithm>
#include <array>

namespace relic::iso9660 {
namespace {

using namespace std::string_view_literals;

// A raw sector starts with a sync pattern, an address and its mode. In mode 2 a subheader follows.
constexpr std::string_view syncPattern = "\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0"sv;
constexpr std::uint32_t headerSize = 16;
constexpr std::uint32_t subheaderSize = 8;
constexpr std::size_t submodeOffset = 2;
constexpr std::uint8_t form2Bit = 0x20;
constexpr std::size_t edcSize = 4;

/// Sectors of 2336 bytes lack the header, and those of 2448 bytes end in subchannel data.
constexpr std::array<Layout, 6> layouts{{{sectorSize, 0},
                                         {2352, headerSize},
                                         {2352, headerSize + subheaderSize},
                                         {2336, subheaderSize},
                                         {2448, headerSize},
                                         {2448, headerSize + subheaderSize}}};

/// Table N gives the code of a byte that N zeros follow, so that eight bytes are taken at once.
constexpr auto edcTables = [] {
    constexpr std::uint32_t polynomial = 0xD8018001;
    std::array<std::array<std::uint32_t, 256>, 8> tables{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t code = byte;
        for (auto& table : tables) {
            for (int bit = 0; bit < 8; ++bit) {
                code = code >> 1 ^ ((code & 1) != 0 ? polynomial : 0);
            }
            table[byte] = code;
        }
    }
    return tables;
}();

/// The length of `bytes` must be a multiple of eight.
std::uint32_t edcOf(ByteView bytes) {
    const auto& tables = edcTables;
    std::uint32_t code = 0;
    for (std::size_t at = 0; at < bytes.size(); at += 8) {
        const std::uint8_t* next = &bytes[at];
        code = tables[7][(code ^ next[0]) & 0xFF] ^ tables[6][(code >> 8 ^ next[1]) & 0xFF] ^
               tables[5][(code >> 16 ^ next[2]) & 0xFF] ^ tables[4][code >> 24 ^ next[3]] ^
               tables[3][next[4]] ^ tables[2][next[5]] ^ tables[1][next[6]] ^ tables[0][next[7]];
    }
    return code;
}

bool isMode2(const Layout& layout) {
    return layout.dataOffset != headerSize;
}

bool hasRightHeader(ByteView sector, const Layout& layout) {
    return layout.dataOffset < headerSize ||
           (asText(sector).starts_with(syncPattern) &&
            (sector[headerSize - 1] & 3) == (isMode2(layout) ? 2 : 1));
}

/// The code covers the header in mode 1, and only the subheader in mode 2.
bool hasRightEdc(ByteView sector, const Layout& layout) {
    const std::size_t start = isMode2(layout) ? layout.dataOffset - subheaderSize : 0;
    const std::size_t end = layout.dataOffset + sectorSize;
    return sector.size() >= end + edcSize &&
           edcOf(sector.subspan(start, end - start)) == Reader(sector.subspan(end)).u32le();
}

/// Says what is wrong with a raw sector, or gives null.
const char* faultOf(ByteView sector, const Layout& layout) {
    if (sector.size() < layout.dataOffset + sectorSize + edcSize) {
        return "a sector is cut off";
    }
    if (layout.hasEdc && !hasRightHeader(sector, layout)) {
        return "a sector is missing, or holds no data";
    }
    if (isMode2(layout) &&
        (sector[layout.dataOffset - subheaderSize + submodeOffset] & form2Bit) != 0) {
        return form2Cause;
    }
    return layout.hasEdc && !hasRightEdc(sector, layout) ? "a sector's checksum is wrong" : nullptr;
}

} // namespace

std::uint32_t Layout::code() const {
    const auto* found = std::ranges::find_if(layouts, [this](const Layout& layout) {
        return layout.stride == stride && layout.dataOffset == dataOffset;
    });
    return static_cast<std::uint32_t>(2 * (found - layouts.begin()) + (hasEdc ? 1 : 0));
}

Layout layoutOf(std::uint32_t code) {
    if (code / 2 >= layouts.size()) {
        throw FormatError(Problem{"its kind of sector is unknown"});
    }
    Layout layout = layouts[code / 2];
    layout.hasEdc = code % 2 == 1;
    return layout;
}

Extents Layout::extentsOf(std::uint64_t offset, std::uint64_t size) const {
    if (!isRaw()) {
        return {{offset, size}};
    }
    Extents extents;
    std::uint64_t position = offset / sectorSize * stride + dataOffset;
    if (const std::uint64_t skipped = offset % sectorSize; skipped != 0) {
        extents.push_back({position + skipped, std::min(size, sectorSize - skipped)});
        size -= extents.back().size;
        position += stride;
    }
    appendExtent(extents, {position, size, stride});
    return extents;
}

std::optional<Layout> findLayout(const ReadHead& readHead) {
    constexpr std::size_t start = firstDescriptor * sectorSize;
    constexpr std::size_t markSize = 16;
    constexpr std::size_t end =
        firstDescriptor * layouts.back().stride + layouts.back().dataOffset + markSize;
    const Bytes bytes = readHead.at(start, end - start);
    for (const Layout& layout : layouts) {
        const std::size_t sector = firstDescriptor * layout.stride - start;
        const std::size_t data = sector + layout.dataOffset;
        if ((matchesAt(bytes, data + 1, asBytes("CD001")) ||
             matchesAt(bytes, data + 9, asBytes("CDROM\1"))) &&
            (!layout.isRaw() || hasRightHeader(ByteView(bytes).subspan(sector), layout))) {
            return layout;
        }
    }
    return std::nullopt;
}

bool hasEdc(const ByteSource& image, const Layout& layout) {
    const auto isRight = [&](std::uint64_t sector) {
        return hasRightEdc(image.read(sector * layout.stride, layout.stride), layout);
    };
    return layout.isRaw() && (isRight(firstDescriptor) || isRight(firstDescriptor + 1));
}

SectorData::SectorData(const ByteSource& image, const Layout& layout, std::uint64_t start,
                       FaultHandler onFault)
    : image_(image), layout_(layout), start_(start), onFault_(std::move(onFault)) {
    const std::uint64_t length = image.size() - std::min(start, image.size());
    const std::uint64_t last = length % layout.stride;
    size_ = length / layout.stride * sectorSize +
            std::clamp<std::uint64_t>(last, layout.dataOffset, layout.dataOffset + sectorSize) -
            layout.dataOffset;
}

Bytes SectorData::read(std::uint64_t offset, std::size_t count) const {
    count = available(offset, count);
    if (count == 0) {
        return {};
    }
    if (!layout_.isRaw()) {
        return image_.read(start_ + offset, count);
    }
    std::size_t skipped = offset % sectorSize;
    const std::uint64_t position = start_ + offset / sectorSize * layout_.stride;
    const Bytes raw =
        image_.read(position, (skipped + count + sectorSize - 1) / sectorSize * layout_.stride);
    Bytes bytes;
    bytes.reserve(count);
    for (std::size_t at = 0; at + layout_.dataOffset + skipped < raw.size(); at += layout_.stride) {
        const ByteView sector = ByteView(raw).subspan(at);
        if (const char* fault = onFault_ ? faultOf(sector, layout_) : nullptr) {
            onFault_({fault, position + at});
        }
        const ByteView rest = sector.subspan(layout_.dataOffset + skipped);
        const ByteView data =
            rest.first(std::min({rest.size(), sectorSize - skipped, count - bytes.size()}));
        bytes.insert(bytes.end(), data.begin(), data.end());
        skipped = 0;
    }
    return bytes;
}

} // namespace relic::iso9660
