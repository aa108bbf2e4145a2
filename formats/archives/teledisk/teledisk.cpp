// The .TD0 files of Sydex's Teledisk, as the notes of Dave Dunfield and Mark Ogden describe them.
// formats/archives/floppy/floppy.h says why libdsk does not read them for us.

#include "formats/archives/archives.h"
#include "formats/archives/floppy/floppy.h"
#include "formats/archives/teledisk/compression.h"
#include "formats/reader.h"

#include <array>

namespace relic::teledisk {
namespace {

using floppy::Fault;

constexpr std::size_t headerSize = 12;
enum HeaderOffset : std::uint8_t { Sequence = 2, Version = 4, Stepping = 7, HeaderCrc = 10 };
constexpr std::uint8_t hasComment = 0x80;
constexpr std::uint8_t firstLzhufVersion = 20;
constexpr std::uint8_t endOfImage = 0xFF;
constexpr std::uint8_t largestSizeCode = 7;

enum SectorFlag : std::uint8_t { DataError = 0x02, Skipped = 0x10, NoData = 0x20, NoId = 0x40 };
enum Encoding : std::uint8_t { Raw = 0, Pattern = 1, Runs = 2 };

constexpr std::array<std::uint16_t, 256> crcTable = [] {
    constexpr unsigned polynomial = 0xA097;
    std::array<std::uint16_t, 256> table{};
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        unsigned crc = byte << 8;
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc << 1 ^ ((crc & 0x8000) != 0 ? polynomial : 0);
        }
        table[byte] = static_cast<std::uint16_t>(crc);
    }
    return table;
}();

std::uint16_t crcOf(ByteView bytes, std::uint16_t crc = 0) {
    for (const std::uint8_t byte : bytes) {
        crc = static_cast<std::uint16_t>(crc << 8 ^ crcTable[crc >> 8 ^ byte]);
    }
    return crc;
}

/// A track's header and a sector keep only the low byte of their CRC.
std::uint8_t shortCrcOf(ByteView bytes) {
    return static_cast<std::uint8_t>(crcOf(bytes));
}

Confidence sniff(const ReadHead& readHead) {
    const ByteView header = readHead(headerSize + 1);
    return certainIf(header.size() > headerSize &&
                     (asText(header).starts_with("TD") || asText(header).starts_with("td")) &&
                     header[Sequence] == 0 &&
                     crcOf(header.first(HeaderCrc)) == Reader(header.subspan(HeaderCrc)).u16le());
}

/// Throws a FormatError if the block does not give exactly `size` bytes.
Bytes decodeSector(Reader block, std::size_t size) {
    Bytes bytes;
    bytes.reserve(size);
    const auto repeat = [&](ByteView pattern, std::size_t count) {
        if (pattern.size() * count > size - bytes.size()) {
            throw FormatError("a sector is too long", block.offset());
        }
        while (count-- > 0) {
            bytes.insert(bytes.end(), pattern.begin(), pattern.end());
        }
    };
    const std::uint8_t encoding = block.u8();
    while (bytes.size() < size) {
        if (encoding == Raw) {
            repeat(block.take(size), 1);
        } else if (encoding == Pattern) {
            const std::size_t count = block.u16le();
            repeat(block.take(2), count);
        } else if (encoding == Runs) {
            const std::size_t words = block.u8();
            const std::size_t count = block.u8();
            repeat(block.take(words == 0 ? count : 2 * words), words == 0 ? 1 : count);
        } else {
            throw FormatError("a sector has an unknown encoding", block.offset());
        }
    }
    return bytes;
}

void readSector(Reader& reader, floppy::Sector sector, floppy::Recording& recording) {
    sector.idCylinder = reader.u8();
    reader.skip(1); // The head in the id field.
    sector.number = reader.u8();
    const std::uint8_t sizeCode = reader.u8();
    const std::uint8_t flags = reader.u8();
    const std::uint8_t crc = reader.u8();
    if (sizeCode > largestSizeCode) {
        return;
    }
    const std::size_t size = std::size_t{128} << sizeCode;
    if ((flags & (Skipped | NoData)) != 0) {
        sector.fault = (flags & Skipped) != 0 ? Fault::Skipped : Fault::Unreadable;
    } else {
        const Reader block = reader.part(reader.u16le());
        sector.fault = (flags & DataError) != 0 ? Fault::DataError : Fault::None;
        try {
            sector.bytes = decodeSector(block, size);
            sector.fault = shortCrcOf(sector.bytes) == crc ? sector.fault : Fault::Corrupt;
        } catch (const FormatError&) {
            sector.fault = Fault::Corrupt;
        }
    }
    sector.bytes.resize(size);
    // Teledisk makes up a number for data that it found without an id, which has no known place.
    if ((flags & NoId) == 0) {
        recording.add(std::move(sector));
    }
}

void skipComment(Reader& reader, MemberSink& sink) {
    constexpr std::size_t lengthAndDateSize = 8;
    reader.expect("the comment");
    const std::uint16_t crc = reader.u16le();
    const ByteView header = reader.take(lengthAndDateSize);
    if (crcOf(reader.take(Reader(header).u16le()), crcOf(header)) != crc) {
        sink.warn({"the image's comment fails its CRC"});
    }
}

void readTracks(Reader& reader, floppy::Recording& recording) {
    reader.expect("a track");
    for (std::uint8_t count = reader.u8(); count != endOfImage; count = reader.u8()) {
        const std::array header{count, reader.u8(), reader.u8()};
        if (shortCrcOf(header) != reader.u8()) {
            throw FormatError("a track's header fails its CRC",
                              reader.offset() - header.size() - 1);
        }
        // The head's top bit marks a track in single density.
        const floppy::Sector place{.cylinder = header[1],
                                   .head = static_cast<std::uint8_t>(header[2] & 1)};
        while (count-- > 0) {
            readSector(reader, place, recording);
        }
    }
}

void read(ByteView file, floppy::Recording& recording, MemberSink& sink) {
    Reader reader(file);
    const ByteView header = reader.take(headerSize);
    const bool isCompressed = header[0] == 't';
    Bytes plain;
    if (isCompressed) {
        const auto expand = header[Version] < firstLzhufVersion ? expandLzw : expandLzhuf;
        plain = expand(reader.rest(), floppy::largestImage);
        reader = Reader(plain);
    }
    try {
        if ((header[Stepping] & hasComment) != 0) {
            skipComment(reader, sink);
        }
        readTracks(reader, recording);
    } catch (const FormatError& error) {
        // An offset in the expanded bytes is no place in the file.
        throw FormatError(isCompressed ? Problem{error.what()} : error.problem());
    }
}

} // namespace

extern const Format format{
    .id = "teledisk",
    .name = "Teledisk floppy image",
    .description = "The .TD0 files of Sydex's Teledisk, with normal or advanced compression.",
    .kind = DocumentKind::Archive,
    .sniff = sniff,
    .whyNoMimeType = archive::notADocument,
    .list = floppy::readAndList<read>};

} // namespace relic::teledisk
