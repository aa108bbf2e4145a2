#include "formats/archives/arc/header.h"

#include "formats/reader.h"

#include <algorithm>

namespace relic::arc {
namespace {

constexpr std::uint8_t headerMark = 0x1A;
constexpr std::size_t nameSize = 13;
constexpr std::size_t oldHeaderSize = 25;

/// Whether the plausible header at `offset` leads to another one or to an end mark.
bool isChained(const ReadHead& file, std::uint64_t offset) {
    const std::optional<Header> header = headerAt(file, offset);
    if (!header) {
        return false;
    }
    const Bytes next = file.at(header->end(), mostJunk + headerSize);
    for (std::size_t junk = 0; junk <= mostJunk && junk < next.size(); ++junk) {
        if (isPlausible(ByteView(next).subspan(junk))) {
            return true;
        }
    }
    return isEndMark(next) && !header->isInformation();
}

/// Whether a first header is evidence enough by itself, as it must be in a file that is cut off.
bool isTypical(const Header& header) {
    constexpr std::uint64_t largestTypical = 32 << 20;
    const auto isOdd = [](std::uint8_t byte) { return byte <= ' ' || byte > '~'; };
    const int month = header.date >> 5 & 15;
    const bool hasTime = month >= 1 && month <= 12 && (header.date & 31) != 0 &&
                         header.time >> 11 < 24 && (header.time >> 5 & 63) < 60;
    const Packing& packing = header.packing;
    return hasTime && std::ranges::none_of(asBytes(header.name), isOdd) &&
           packing.method >= Stored && packing.method <= Distilled && packing.packedSize > 0 &&
           packing.packedSize <= packing.size && packing.size <= largestTypical;
}

/// Away from the start of a file there are more places for a chance match. An archive there must
/// have a typical member among its first, or three headers in a row.
bool startsLongChain(const ReadHead& file, std::uint64_t offset) {
    for (int count = 0; count < 3; ++count) {
        const std::optional<Header> header = headerAt(file, offset);
        if (!header || !isChained(file, offset)) {
            return false;
        }
        if (isTypical(*header) || header->packing.method == Subdirectory) {
            return true;
        }
        offset = header->end();
    }
    return true;
}

} // namespace

const HeaderPattern pattern{headerMark, 0, isPlausible, isChained};

std::optional<Header> parseHeader(ByteView bytes, std::uint64_t offset) {
    if (bytes.size() < oldHeaderSize || bytes[0] != headerMark || bytes[1] == EndOfArchive ||
        bytes[1] >= EndOfSubdirectory || (bytes[1] != OldStored && bytes.size() < headerSize)) {
        return std::nullopt;
    }
    Reader reader(bytes.subspan(1));
    Header header;
    Packing& packing = header.packing;
    packing.format = &format;
    packing.method = reader.u8();
    packing.isStored = packing.method <= Stored;
    const std::string_view name = asText(reader.take(nameSize));
    header.name = name.substr(0, name.find('\0'));
    packing.packedSize = reader.u32le();
    header.date = reader.u16le();
    header.time = reader.u16le();
    packing.checksum = reader.u16le();
    packing.size = packing.method == OldStored ? packing.packedSize : reader.u32le();
    packing.offset = offset + 1 + reader.offset();
    const auto isControl = [](std::uint8_t byte) { return byte < ' '; };
    if (std::ranges::any_of(asBytes(header.name), isControl) ||
        (header.name.empty() && !header.isInformation())) {
        return std::nullopt;
    }
    return header;
}

std::optional<Header> headerAt(const ReadHead& file, std::uint64_t offset) {
    return parseHeader(file.at(offset, headerSize), offset);
}

bool isPlausible(ByteView bytes) {
    constexpr std::uint64_t largestTree = 1100;
    const std::optional<Header> header = parseHeader(bytes, 0);
    if (!header || header->name.size() == nameSize) {
        return false;
    }
    const Packing& packing = header->packing;
    if (packing.isStored) {
        return packing.size == packing.packedSize && (packing.size > 0 || packing.checksum == 0);
    }
    if (packing.method <= Distilled) {
        return packing.packedSize <= 3 * packing.size + largestTree &&
               (packing.packedSize > 0 || (packing.size == 0 && packing.checksum == 0));
    }
    constexpr std::uint32_t lastKnownInformation = 22;
    return packing.packedSize > 0 &&
           (packing.method == Subdirectory ||
            (header->isInformation() && packing.method <= lastKnownInformation));
}

bool isEndMark(ByteView bytes) {
    return asText(bytes).starts_with(endMark) ||
           (bytes.size() >= 2 && bytes[0] == headerMark && bytes[1] == EndOfSubdirectory);
}

Start findStart(const ReadHead& file) {
    const bool startsWell = isPlausible(file(headerSize));
    if (startsWell && isChained(file, 0)) {
        return {0, Confidence::Likely};
    }
    if (startsWell && isTypical(*headerAt(file, 0))) {
        return {0, Confidence::Weak};
    }
    constexpr HeaderPattern strict{headerMark, 0, isPlausible, startsLongChain};
    if (const auto found = findHeaderAfterStub(file, strict)) {
        return {*found, Confidence::Weak, true};
    }
    unsigned tries = 2;
    const auto found = findHeader(file, strict, 1, mostJunk, tries);
    return found ? Start{*found, Confidence::Weak} : Start{};
}

} // namespace relic::arc
