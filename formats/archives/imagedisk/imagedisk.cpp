// The .IMD files of Dave Dunfield's ImageDisk. formats/archives/floppy/floppy.h says why libdsk
// does not read them for us.

#include "formats/archives/archives.h"
#include "formats/archives/floppy/floppy.h"
#include "formats/reader.h"

#include <algorithm>

namespace relic::imagedisk {
namespace {

constexpr Magic magic{0, "IMD "};
constexpr std::uint8_t endOfComment = 0x1A;
constexpr std::size_t longestComment = 64 << 10;
constexpr std::size_t trackHeaderSize = 5;
/// ImageDisk has six data rates and encodings, and libdsk adds those of 2.88 MB disks.
constexpr std::uint8_t lastMode = 9;
constexpr std::uint8_t largestSizeCode = 6;
constexpr std::uint8_t hasSizeTable = 0xFF;

enum HeadBits : std::uint8_t { Side = 0x01, HasHeadMap = 0x40, HasCylinderMap = 0x80 };

/// A sector's type is 0 if it has no data, and otherwise 1 more than a sum of these. A sector with
/// the mark of deleted data is as good as any other.
enum SectorBits : std::uint8_t { IsFilled = 1, IsDeleted = 2, HasDataError = 4 };
constexpr std::uint8_t lastSectorType = 1 + IsFilled + IsDeleted + HasDataError;

struct TrackHeader {
    std::uint8_t mode;
    std::uint8_t cylinder;
    std::uint8_t head;
    std::uint8_t sectors;
    std::uint8_t sizeCode;

    bool isValid() const {
        return mode <= lastMode && (head & ~(Side | HasHeadMap | HasCylinderMap)) == 0 &&
               (sizeCode <= largestSizeCode || sizeCode == hasSizeTable);
    }
};

TrackHeader readTrackHeader(Reader& reader) {
    return {reader.u8(), reader.u8(), reader.u8(), reader.u8(), reader.u8()};
}

/// A text can start with the signature too, so a track with sectors must follow the comment.
Confidence sniff(const ReadHead& readHead) {
    if (!magic.matches(readHead)) {
        return Confidence::None;
    }
    const ByteView head = readHead(longestComment);
    const std::size_t end = asText(head).find(static_cast<char>(endOfComment));
    Reader reader(head.subspan(end == std::string_view::npos ? head.size() : end + 1));
    while (reader.remaining() >= trackHeaderSize) {
        if (const TrackHeader track = readTrackHeader(reader);
            !track.isValid() || track.sectors > 0) {
            return certainIf(track.isValid());
        }
    }
    return Confidence::None;
}

void readData(Reader& reader, std::size_t size, floppy::Sector& sector) {
    const std::uint8_t type = reader.u8();
    if (type > lastSectorType) {
        throw FormatError("a sector has an unknown type", reader.offset() - 1);
    }
    if (type == 0) {
        sector.fault = floppy::Fault::Unreadable;
        sector.bytes.resize(size);
        return;
    }
    const unsigned bits = type - 1U;
    sector.fault = (bits & HasDataError) != 0 ? floppy::Fault::DataError : floppy::Fault::None;
    if ((bits & IsFilled) != 0) {
        sector.bytes.assign(size, reader.u8());
    } else {
        const ByteView bytes = reader.take(size);
        sector.bytes.assign(bytes.begin(), bytes.end());
    }
}

void readTrack(Reader& reader, floppy::Recording& recording) {
    const TrackHeader track = readTrackHeader(reader);
    if (!track.isValid()) {
        throw FormatError("a track's header is wrong", reader.offset() - trackHeaderSize);
    }
    const ByteView numbers = reader.take(track.sectors);
    const ByteView cylinders = reader.take((track.head & HasCylinderMap) != 0 ? track.sectors : 0);
    reader.skip((track.head & HasHeadMap) != 0 ? track.sectors : 0);
    Reader sizes = reader.part(track.sizeCode == hasSizeTable ? 2U * track.sectors : 0);
    for (std::size_t index = 0; index < track.sectors; ++index) {
        floppy::Sector sector{.cylinder = track.cylinder,
                              .head = static_cast<std::uint8_t>(track.head & Side),
                              .idCylinder = cylinders.empty() ? track.cylinder : cylinders[index],
                              .number = numbers[index]};
        readData(reader, sizes.atEnd() ? 128U << track.sizeCode : sizes.u16le(), sector);
        recording.add(std::move(sector));
    }
}

void read(ByteView file, floppy::Recording& recording, MemberSink& /*sink*/) {
    // A transfer by XMODEM pads a file with the same byte that ends the comment.
    const std::size_t padding = asText(file).find_last_not_of({"\x1A\0", 2}) + 1;
    Reader reader(file);
    reader.takeUntil(endOfComment);
    reader.expect("a track");
    while (reader.offset() < padding) {
        readTrack(reader, recording);
    }
}

} // namespace

extern const Format format{.id = "imagedisk",
                           .name = "ImageDisk floppy image",
                           .description = "The .IMD files in which archivists keep floppies.",
                           .kind = DocumentKind::Archive,
                           .sniff = sniff,
                           .whyNoMimeType = archive::notADocument,
                           .list = floppy::readAndList<read>};

} // namespace relic::imagedisk
