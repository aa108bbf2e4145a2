#include "formats/rasters/macpaint/rows.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::macpaint {
namespace {

constexpr std::uint32_t width = 576;
constexpr std::uint32_t height = 720;
constexpr std::size_t rowSize = width / 8;
constexpr double pixelsPerInch = 72;

/// One step of PackBits: bytes that are copied, or one byte that is repeated.
struct Packet {
    /// The number of bytes that the packet stands for.
    std::size_t size = 0;
    ByteView stored;

    bool isRun() const { return size > stored.size(); }
};

/// Returns nothing if the packet is cut off.
std::optional<Packet> readPacket(Reader& data) {
    constexpr unsigned noOperation = 0x80;
    if (data.atEnd()) {
        return std::nullopt;
    }
    const unsigned code = data.u8();
    if (code == noOperation) {
        return Packet{};
    }
    const std::size_t size = code < noOperation ? code + 1 : 257 - code;
    const std::size_t storedSize = code < noOperation ? size : 1;
    if (storedSize > data.remaining()) {
        return std::nullopt;
    }
    return Packet{size, data.take(storedSize)};
}

/// Whether a packet could have been left out, or joined to the one before.
bool isWasteful(const Packet& packet, const Packet& before) {
    if (packet.size == 0 || before.size == 0) {
        return packet.size == 0;
    }
    const bool areUniform = packet.stored.size() == 1 && before.stored.size() == 1;
    return (!packet.isRun() && !before.isRun()) ||
           (areUniform && packet.stored[0] == before.stored[0]);
}

/// Whether the data starts with the same four bytes over and over. In a picture, only rows that are
/// each a single run do.
bool isFiller(ByteView data) {
    constexpr std::size_t period = 4;
    constexpr std::size_t mostCompared = 64;
    constexpr std::uint8_t wholeRowRun = 257 - rowSize;
    const ByteView start = data.first(std::min(data.size(), mostCompared));
    return start.size() <= period || (matchesAt(start, 0, start.subspan(period)) &&
                                      (start[0] != wholeRowRun || start[1] == wholeRowRun));
}

} // namespace

bool startsWithRows(Reader data) {
    constexpr std::size_t enoughRows = 32;
    constexpr std::size_t fewestRows = 4;
    // Data that is mostly zeros comes out at the exact size too, but in wasteful packets. One real
    // packer has up to six of those in a row.
    constexpr unsigned mostWasteful = 12;
    if (isFiller(Reader(data).rest())) {
        return false;
    }
    for (std::size_t row = 0; row < enoughRows; ++row) {
        Packet before;
        unsigned wasteful = 0;
        for (std::size_t filled = 0; filled < rowSize;) {
            const std::optional<Packet> packet = readPacket(data);
            if (!packet) {
                return row >= fewestRows;
            }
            filled += packet->size;
            wasteful += isWasteful(*packet, before) ? 1U : 0U;
            if (filled > rowSize || wasteful > mostWasteful) {
                return false;
            }
            before = *packet;
        }
    }
    return true;
}

void readRows(Reader& data, Raster& raster, Report& report) {
    raster = {.width = width,
              .layout = PixelLayout::Grey1,
              .xPixelsPerInch = pixelsPerInch,
              .yPixelsPerInch = pixelsPerInch};
    Bytes& pixels = raster.pixels;
    while (pixels.size() < height * rowSize) {
        const std::size_t offset = data.offset();
        const std::optional<Packet> packet = readPacket(data);
        if (!packet) {
            data.skip(data.remaining());
            report.markDamaged(
                {fmt::format("cut off in row {} of {}", pixels.size() / rowSize + 1, height),
                 data.offset()});
            break;
        }
        if (pixels.size() % rowSize + packet->size > rowSize) {
            report.warnOnce("a run passes the end of its row, so the rows below may be shifted",
                            offset);
        }
        if (packet->isRun()) {
            pixels.insert(pixels.end(), packet->size, packet->stored[0]);
        } else {
            pixels.insert(pixels.end(), packet->stored.begin(), packet->stored.end());
        }
    }
    raster.height = std::min(static_cast<std::uint32_t>(pixels.size() / rowSize), height);
    pixels.resize(raster.height * rowSize);
    // A set bit is black in the file, and white in a raster.
    for (std::uint8_t& byte : pixels) {
        byte ^= 0xFF;
    }
}

} // namespace relic::macpaint
