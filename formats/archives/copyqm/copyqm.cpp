// The images of Sydex's CopyQM. formats/archives/floppy/floppy.h says why libdsk does not read them
// for us.

#include "formats/archives/archives.h"
#include "formats/archives/floppy/floppy.h"
#include "formats/archives/unchecked_members.h"
#include "formats/reader.h"

#include <array>
#include <numeric>

namespace relic::copyqm {
namespace {

constexpr std::string_view signature = "CQ\x14";
constexpr std::size_t headerSize = 133;

enum HeaderOffset : std::uint8_t {
    SectorSize = 0x03,
    SectorsPerTrack = 0x10,
    Heads = 0x12,
    UsedCylinders = 0x5A,
    Cylinders = 0x5B,
    Crc = 0x5C,
    CommentSize = 0x6F,
    SectorBase = 0x71,
};

struct Header {
    explicit Header(ByteView bytes)
        : sectorSize(Reader(bytes.subspan(SectorSize)).u16le()),
          sectorsPerTrack(Reader(bytes.subspan(SectorsPerTrack)).u16le()),
          heads(Reader(bytes.subspan(Heads)).u16le()), usedCylinders(bytes[UsedCylinders]),
          cylinders(std::max(bytes[Cylinders], bytes[UsedCylinders])),
          commentSize(Reader(bytes.subspan(CommentSize)).u16le()),
          firstSector(bytes[SectorBase] + 1U), crc(Reader(bytes.subspan(Crc)).u32le()) {}

    std::size_t cylinderSize() const { return sectorSize * sectorsPerTrack * heads; }
    bool isValid() const {
        return sectorSize >= 128 && sectorsPerTrack <= UINT8_MAX && heads <= 2 &&
               cylinders * cylinderSize() > 0 && cylinders * cylinderSize() <= floppy::largestImage;
    }

    std::size_t sectorSize;
    std::size_t sectorsPerTrack;
    std::size_t heads;
    /// CopyQM may stop at the last cylinder that holds a file.
    std::size_t usedCylinders;
    std::size_t cylinders;
    std::size_t commentSize;
    std::size_t firstSector;
    /// Early versions leave this 0.
    std::uint32_t crc;
};

/// This is CRC-32 but for a slip: CopyQM indexes the table with only six bits, so the CRC does not
/// cover the top two bits of a byte.
std::uint32_t crcOf(ByteView bytes) {
    static constexpr auto table = [] {
        constexpr std::uint32_t polynomial = 0xEDB88320;
        std::array<std::uint32_t, 64> entries{};
        for (std::uint32_t index = 0; index < entries.size(); ++index) {
            std::uint32_t crc = index;
            for (int bit = 0; bit < 8; ++bit) {
                crc = crc >> 1 ^ ((crc & 1) != 0 ? polynomial : 0);
            }
            entries[index] = crc;
        }
        return entries;
    }();
    std::uint32_t crc = 0;
    for (const std::uint8_t byte : bytes) {
        crc = table[(crc ^ byte) % table.size()] ^ crc >> 8;
    }
    return crc;
}

/// The bytes of the header add up to 0.
Confidence sniff(const ReadHead& readHead) {
    const ByteView header = readHead(headerSize);
    return certainIf(header.size() == headerSize && asText(header).starts_with(signature) &&
                     std::accumulate(header.begin(), header.end(), 0U) % 256 == 0 &&
                     Header(header).isValid());
}

/// Each run has a signed count, of bytes that follow or, if negative, of repeats of one byte.
/// A wrong count makes the data end early just as a cut does, so of an image that is too short only
/// those tracks are kept that end with a run, as CopyQM's do.
Bytes expandRuns(Reader reader, const Header& header) {
    const std::size_t size = header.cylinders * header.cylinderSize();
    const std::size_t trackSize = header.sectorSize * header.sectorsPerTrack;
    std::size_t wholeTracks = 0;
    Bytes image;
    while (image.size() < size && reader.remaining() > 2) {
        const int count = reader.i16le();
        const auto length = static_cast<std::size_t>(std::abs(count));
        if (count < 0) {
            image.insert(image.end(), length, reader.u8());
        } else {
            const ByteView bytes = reader.take(std::min(length, reader.remaining()));
            image.insert(image.end(), bytes.begin(), bytes.end());
        }
        wholeTracks += image.size() == (wholeTracks + 1) * trackSize ? 1U : 0U;
    }
    if (image.size() < header.usedCylinders * header.cylinderSize()) {
        image.resize(wholeTracks * trackSize);
    }
    return image;
}

floppy::Recording sectorsOf(ByteView image, const Header& header) {
    floppy::Recording recording;
    const std::size_t count = header.cylinders * header.heads * header.sectorsPerTrack;
    Reader reader(image);
    for (std::size_t index = 0; index < count; ++index) {
        const std::size_t track = index / header.sectorsPerTrack;
        const auto cylinder = static_cast<std::uint8_t>(track / header.heads);
        floppy::Sector sector{.cylinder = cylinder,
                              .head = static_cast<std::uint8_t>(track % header.heads),
                              .idCylinder = cylinder,
                              .number = static_cast<std::uint8_t>(header.firstSector +
                                                                  index % header.sectorsPerTrack),
                              .bytes = Bytes(header.sectorSize)};
        if (reader.remaining() >= header.sectorSize) {
            std::ranges::copy(reader.take(header.sectorSize), sector.bytes.begin());
        } else {
            sector.fault =
                cylinder < header.usedCylinders ? floppy::Fault::Missing : floppy::Fault::Skipped;
        }
        recording.add(std::move(sector));
    }
    return recording;
}

void list(const ByteSource& file, MemberSink& sink) {
    const Bytes bytes = file.read(0, 2 * floppy::largestImage);
    Reader reader(bytes);
    const Header header(reader.take(headerSize));
    if (!header.isValid()) {
        throw FormatError("no floppy has its geometry", 0);
    }
    reader.skip(header.commentSize);
    const std::size_t usedSize = header.usedCylinders * header.cylinderSize();
    Bytes image = expandRuns(reader, header);
    // Padding at the end of the file must not pass for the cylinders that were left out.
    if (image.size() > usedSize && (header.crc == 0 || crcOf(image) != header.crc)) {
        image.resize(usedSize);
    }
    const bool isCutOff = image.size() < usedSize;
    if (!isCutOff && (header.crc == 0 || crcOf(image) == header.crc)) {
        floppy::list(sectorsOf(image, header), sink);
        return;
    }
    sink.markDamaged(isCutOff ? Problem{"it is cut off", file.size()}
                              : Problem{"it fails its CRC"});
    const Problem damage{"its bytes cannot be trusted, as the image fails its CRC"};
    UncheckedMembers unchecked(sink, isCutOff ? std::nullopt : std::optional(damage),
                               {"the image is cut off, so its bytes cannot be checked"});
    floppy::list(sectorsOf(image, header), unchecked);
}

} // namespace

extern const Format format{.id = "copyqm",
                           .name = "CopyQM floppy image",
                           .description = "The floppy images of Sydex's CopyQM.",
                           .kind = DocumentKind::Archive,
                           .sniff = sniff,
                           .whyNoMimeType = archive::notADocument,
                           .list = list};

} // namespace relic::copyqm
