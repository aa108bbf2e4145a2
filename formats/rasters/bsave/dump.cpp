#include "formats/rasters/bsave/dump.h"

#include "formats/reader.h"

#include <algorithm>
#include <bitset>

namespace relic::bsave {
namespace {

constexpr std::size_t egaAddress = 0xA0000;
constexpr std::size_t monoAddress = 0xB0000;
constexpr std::size_t colorAddress = 0xB8000;
constexpr std::size_t videoEnd = 0xC0000;
/// The PCjr shows the top of its 128 KiB of ordinary memory.
constexpr std::size_t pcjrAddress = 0x18000;

constexpr std::size_t monoMemory = 4096;
constexpr std::size_t colorMemory = 16384;

bool repeatsAfter(ByteView bytes, std::size_t period) {
    return bytes.size() <= period || matchesAt(bytes, 0, bytes.subspan(period));
}

} // namespace

Dump::Dump(ByteView file) {
    Reader reader(file);
    if (reader.u8() != magic) {
        throw FormatError("it does not start with the mark of BSAVE", 0);
    }
    segment = reader.u16le();
    offset = reader.u16le();
    length = reader.u16le();
    bytes = reader.take(std::min(length, reader.remaining()));

    const std::size_t address = std::size_t{segment} * 16 + offset;
    if (address >= monoAddress && address < videoEnd) {
        const bool isColor = address >= colorAddress;
        adapter = isColor ? Adapter::Color : Adapter::Mono;
        start = address - (isColor ? colorAddress : monoAddress);
        const std::size_t memory = isColor ? colorMemory : monoMemory;
        if (repeatsAfter(bytes, memory)) {
            bytes = bytes.first(std::min(memory, bytes.size()));
        }
    } else if (address >= egaAddress && address < monoAddress) {
        adapter = Adapter::Ega;
    } else if (address == pcjrAddress || address == pcjrAddress + colorMemory) {
        adapter = Adapter::Pcjr;
        start = address - pcjrAddress;
    }
}

ByteView Dump::within(std::size_t origin, std::size_t place, std::size_t count) const {
    const std::size_t end = origin + bytes.size();
    const std::size_t first = std::clamp(place, origin, end);
    return bytes.subspan(first - origin, std::clamp(place + count, origin, end) - first);
}

void Dump::noteHidden(ByteView part, Report& report) const {
    if (holdsContent(part)) {
        report.warnOnce("saved bytes that lie outside the screen are not shown",
                        headerSize + static_cast<std::size_t>(part.data() - bytes.data()));
    }
}

bool holdsContent(ByteView bytes) {
    // Programs leave a few stray values in the gaps between pages and between fields.
    constexpr std::size_t largestGap = 400;
    constexpr std::size_t strayValues = 3;
    if (bytes.size() > largestGap) {
        return !repeatsAfter(bytes, 2);
    }
    std::bitset<256> values;
    for (const std::uint8_t byte : bytes) {
        values.set(byte);
    }
    return values.count() > strayValues;
}

} // namespace relic::bsave
