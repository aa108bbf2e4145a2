#include "formats/archives/iso9660/volume.h"

#include "formats/archives/iso9660/sectors.h"
#include "formats/reader.h"

#include <array>

namespace relic::iso9660 {
namespace {

constexpr std::uint64_t mostDescriptors = 64;
enum DescriptorType : std::uint8_t { Primary = 1, Supplementary = 2, Terminator = 255 };

/// Where the fields of a volume descriptor lie.
struct Fields {
    std::size_t type;
    std::size_t blockCount;
    std::size_t setSize;
    std::size_t numberInSet;
    std::size_t blockSize;
    std::size_t root;
};

constexpr Fields isoFields{0, 80, 120, 124, 128, 156};
constexpr Fields highSierraFields{8, 88, 128, 132, 136, 180};

bool isJoliet(ByteView descriptor) {
    constexpr std::size_t escapesOffset = 88;
    const std::string_view escapes = asText(descriptor.subspan(escapesOffset, 3));
    return escapes == "%/@" || escapes == "%/C" || escapes == "%/E";
}

std::optional<Volume> readVolume(ByteView descriptor, Dialect dialect, RecordReader& records) {
    const Fields& fields = dialect.isHighSierra ? highSierraFields : isoFields;
    const auto at = [descriptor](std::size_t offset) { return Reader(descriptor.subspan(offset)); };
    dialect.blockSize = at(fields.blockSize).u16le();
    if (dialect.blockSize != 512 && dialect.blockSize != 1024 && dialect.blockSize != sectorSize) {
        return std::nullopt;
    }
    // Some writers give the root's name no length.
    Bytes root(&descriptor[fields.root], &descriptor[fields.root + shortestRecord]);
    root[shortestRecord - 2] = 1;
    Volume volume{.dialect = dialect,
                  .root = records.read(root, dialect).value(),
                  .size = std::uint64_t{at(fields.blockCount).u32le()} * dialect.blockSize};
    if (at(fields.setSize).u16le() > 1) {
        volume.numberInSet = at(fields.numberInSet).u16le();
    }
    return volume;
}

/// The record with which the root folder starts, which stands for the folder itself.
std::optional<Record> firstRecord(const ByteSource& disc, const Volume& volume,
                                  RecordReader& records) {
    const Bytes bytes = disc.read(volume.offsetOf(volume.root), UINT8_MAX);
    if (bytes.empty() || bytes[0] > bytes.size()) {
        return std::nullopt;
    }
    return records.read(ByteView(bytes).first(bytes[0]), volume.dialect);
}

bool hasLaterSession(const ByteSource& disc, const Volume& volume) {
    // A session follows at once or after some padding, or after the lead-out and lead-in of a CD.
    constexpr std::array<std::uint64_t, 3> gaps{0, 6750, 11250};
    constexpr std::size_t searchedSectors = 200;
    return std::ranges::any_of(gaps, [&](std::uint64_t gap) {
        const Bytes bytes =
            disc.read((volume.size / sectorSize + gap) * sectorSize, searchedSectors * sectorSize);
        for (std::size_t at = 0; at < bytes.size(); at += sectorSize) {
            if (matchesAt(bytes, at, asBytes("\1CD001\1"))) {
                return true;
            }
        }
        return false;
    });
}

} // namespace

Volume chooseVolume(const ByteSource& disc, RecordReader& records, MemberSink& sink) {
    std::optional<Volume> primary;
    std::optional<Volume> joliet;
    for (std::uint64_t index = 0; index < mostDescriptors; ++index) {
        const Bytes bytes = disc.read((firstDescriptor + index) * sectorSize, sectorSize);
        const bool isIso = matchesAt(bytes, isoFields.type + 1, asBytes("CD001"));
        if (bytes.size() < sectorSize ||
            !(isIso || matchesAt(bytes, highSierraFields.type + 1, asBytes("CDROM")))) {
            break;
        }
        const std::uint8_t type = bytes[isIso ? isoFields.type : highSierraFields.type];
        if (type == Terminator) {
            break;
        }
        if (type == Primary && !primary) {
            primary = readVolume(bytes, {.isHighSierra = !isIso}, records);
        } else if (type == Supplementary && isIso && !joliet && isJoliet(bytes)) {
            joliet = readVolume(bytes, {.isJoliet = true}, records);
        }
    }
    if (!primary && !joliet) {
        throw FormatError(Problem{"its volume descriptor is invalid or cut off"});
    }
    const std::optional<Record> self =
        primary ? firstRecord(disc, *primary, records) : std::nullopt;
    if (self && self->hasRockRidge) {
        primary->dialect.systemUseSkip = self->systemUseSkip;
        primary->root.header.modified = self->header.modified;
        return *primary;
    }
    if (joliet && self && !firstRecord(disc, *joliet, records)) {
        sink.warn({"its Joliet directory cannot be read, so the short names are shown"});
        return *primary;
    }
    return joliet ? *joliet : *primary;
}

void warnOfOtherContent(const ByteSource& disc, const Volume& volume, MemberSink& sink) {
    for (std::uint64_t index = 1; index < mostDescriptors; ++index) {
        const Bytes mark = disc.read((firstDescriptor + index) * sectorSize + 1, 5);
        if (asText(mark).starts_with("NSR0")) {
            sink.warn(
                {"it also has a UDF file system, which is not read and may hold other files"});
            break;
        }
        if (asText(mark) != "CD001" && asText(mark) != "BEA01" && index > 8) {
            break;
        }
    }
    constexpr std::size_t hfsOffset = 1024;
    const Bytes head = disc.read(0, 4 * sectorSize);
    if (matchesAt(head, hfsOffset, asBytes("BD")) || matchesAt(head, hfsOffset, asBytes("H+")) ||
        (asText(head).starts_with("ER") && asText(head).find("Apple_HFS") != std::string::npos)) {
        sink.warn({"it also has an HFS file system, which is not read and may hold other files"});
    }
    if (hasLaterSession(disc, volume)) {
        sink.warn({"it has a later session, which is not read"});
    }
}

} // namespace relic::iso9660
