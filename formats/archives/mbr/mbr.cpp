// Images of hard disks with a master boot record.

#include "formats/archives/archives.h"
#include "formats/archives/fat/volume.h"
#include "formats/reader.h"

#include <fmt/core.h>

namespace relic::mbr {
namespace {

constexpr std::uint64_t sectorSize = 512;
constexpr std::size_t tableOffset = 446;
constexpr std::size_t signatureOffset = 510;
constexpr unsigned primaries = 4;
constexpr std::size_t mostExtendedRecords = 256;
constexpr std::uint8_t bootable = 0x80;

enum Type : std::uint8_t {
    Unused = 0x00,
    Extended = 0x05,
    ExtendedLba = 0x0F,
    ExtendedLinux = 0x85,
    GptProtective = 0xEE,
};

struct Partition {
    /// The number that Linux gives the partition.
    unsigned number = 0;
    std::uint8_t status = 0;
    std::uint8_t type = Unused;
    std::uint64_t start = 0;
    std::uint64_t size = 0;

    std::uint64_t end() const { return start + size; }
    bool isExtended() const {
        return type == Extended || type == ExtendedLba || type == ExtendedLinux;
    }
    bool overlaps(const Partition& other) const {
        return start < other.end() && other.start < end();
    }
};

bool hasSignature(ByteView sector) {
    return matchesAt(sector, signatureOffset, asBytes("\x55\xAA"));
}

/// The entries in use of a sector that has the signature, numbered from 1.
std::vector<Partition> entriesOf(ByteView sector) {
    std::vector<Partition> entries;
    Reader reader(sector.subspan(tableOffset));
    for (unsigned number = 1; number <= primaries; ++number) {
        constexpr std::size_t chsSize = 3;
        Partition entry{.number = number, .status = reader.u8()};
        reader.skip(chsSize);
        entry.type = reader.u8();
        reader.skip(chsSize);
        entry.start = reader.u32le() * sectorSize;
        entry.size = reader.u32le() * sectorSize;
        if (entry.size > 0 && entry.type != Unused) {
            entries.push_back(entry);
        }
    }
    return entries;
}

/// Whether a partition starts with a boot record or with the superblock of a Linux file system.
bool startsLikePartition(const Partition& partition, const ReadHead& readHead) {
    constexpr std::size_t extMagicOffset = 1080;
    const Bytes head = readHead.at(partition.start, extMagicOffset + 2);
    return hasSignature(head) || fat::statedLayout(head) ||
           matchesAt(head, extMagicOffset, asBytes("\x53\xEF"));
}

/// Whether a file is too large for a floppy, and the partitions take up most of it.
bool fillDisk(const std::vector<Partition>& partitions, std::optional<std::uint64_t> size) {
    constexpr std::uint64_t largestFloppy = 3 << 20;
    const std::uint64_t end = std::ranges::max(partitions, {}, &Partition::end).end();
    return size > largestFloppy && *size % sectorSize == 0 && end <= *size && end > *size / 2;
}

Confidence sniff(const ReadHead& readHead) {
    const ByteView sector = readHead(sectorSize);
    if (!hasSignature(sector) || asText(sector).starts_with("MZ") ||
        asText(sector).starts_with("\177ELF")) {
        return Confidence::None;
    }
    const std::vector<Partition> partitions = entriesOf(sector);
    const auto isImpossible = [](const Partition& partition) {
        return (partition.status & ~bootable) != 0 || partition.start == 0 ||
               partition.type == GptProtective;
    };
    if (partitions.empty() || std::ranges::any_of(partitions, isImpossible)) {
        return Confidence::None;
    }
    const auto isThere = [&readHead](const Partition& partition) {
        return startsLikePartition(partition, readHead);
    };
    // A virus may have copied a hard disk's table to a floppy.
    return likelyIf(
        (std::ranges::any_of(partitions, isThere) || fillDisk(partitions, readHead.size())) &&
        !fat::isVolume(readHead));
}

/// Adds the partitions that an extended one holds. Each of its records describes one, from the
/// record's own position, and links to the next record, from the start of the extended partition.
void addLogicalPartitions(const ByteSource& file, const Partition& extended,
                          std::vector<Partition>& partitions, MemberSink& sink) {
    std::vector<std::uint64_t> records;
    for (std::optional<std::uint64_t> next = extended.start; next;) {
        const std::uint64_t record = *next;
        const Bytes sector = file.read(record, sectorSize);
        if (std::ranges::count(records, record) > 0 || records.size() == mostExtendedRecords) {
            sink.markDamaged({"the chain of logical partitions does not end", record});
            return;
        }
        if (!hasSignature(sector)) {
            sink.markDamaged({"the record of a logical partition is missing", record});
            return;
        }
        records.push_back(record);
        next.reset();
        for (Partition entry : entriesOf(sector)) {
            if (entry.isExtended()) {
                next = next.value_or(extended.start + entry.start);
            } else if (entry.number <= 2 || record + entry.end() <= extended.end()) {
                // The third and fourth entries may hold junk, which leads out of the partition.
                entry.number =
                    std::max(primaries, partitions.empty() ? 0 : partitions.back().number) + 1;
                entry.start += record;
                partitions.push_back(entry);
            }
        }
    }
}

/// Moves a volume's members into a partition's folder, and their extents to its place on the disk.
class PartitionFolder : public MemberFilter {
public:
    PartitionFolder(MemberSink& next, std::string name, std::uint64_t start)
        : MemberFilter(next), name_(std::move(name)), start_(start) {}

    void add(const MemberHeader& header, MemberContent content) override {
        MemberHeader moved = header;
        moved.path = name_ + "/" + header.path;
        if (auto* extents = std::get_if<Extents>(&content)) {
            for (Extent& extent : *extents) {
                extent.offset += start_;
            }
        }
        MemberFilter::add(moved, std::move(content));
    }

    void warn(const Problem& problem) override { MemberFilter::warn(located(problem)); }
    void markDamaged(const Problem& problem) override {
        MemberFilter::markDamaged(located(problem));
    }

private:
    Problem located(const Problem& problem) const {
        return {fmt::format("in {}, {}", name_, problem.cause),
                problem.offset ? std::optional(start_ + *problem.offset) : std::nullopt};
    }

    std::string name_;
    std::uint64_t start_;
};

/// Shows a partition as a folder if it may and can be read as FAT, and otherwise as a file.
bool addPartition(const ByteSource& file, const Partition& partition, bool mayBeFolder,
                  MemberSink& sink) {
    const std::string name = fmt::format("partition{}", partition.number);
    const std::uint64_t room = file.size() - std::min(partition.start, file.size());
    const ExtentSource volume(file, {{partition.start, std::min(partition.size, room)}});
    const auto layout = mayBeFolder ? fat::findLayout(ReadHead(volume)) : std::nullopt;
    if (!layout) {
        sink.add({.path = name + ".img", .size = partition.size, .isLocalTime = true},
                 Extents{{partition.start, partition.size}});
        return false;
    }
    sink.add({.path = name, .kind = MemberKind::Folder}, {});
    PartitionFolder folder(sink, name, partition.start);
    fat::listVolume(volume, *layout, folder);
    return true;
}

void list(const ByteSource& file, MemberSink& sink) {
    const Bytes sector = file.read(0, sectorSize);
    if (!hasSignature(sector)) {
        throw FormatError("it has no partition table", 0);
    }
    const std::vector<Partition> entries = entriesOf(sector);
    std::vector<Partition> partitions = entries;
    std::erase_if(partitions, [](const Partition& entry) { return entry.isExtended(); });
    for (const Partition& entry : entries) {
        if (entry.isExtended()) {
            addLogicalPartitions(file, entry, partitions, sink);
        }
    }
    // No part of the disk is listed twice, so that overlaps cannot multiply the work.
    std::vector<Partition> folders;
    for (const Partition& partition : partitions) {
        const auto overlaps = [&partition](const Partition& other) {
            return other.number < partition.number && other.overlaps(partition);
        };
        if (const auto other = std::ranges::find_if(partitions, overlaps);
            other != partitions.end()) {
            sink.warn(
                {fmt::format("partitions {} and {} overlap", other->number, partition.number)});
        }
        if (addPartition(file, partition, std::ranges::none_of(folders, overlaps), sink)) {
            folders.push_back(partition);
        }
    }
}

} // namespace

extern const Format format{
    .id = "mbr",
    .name = "hard disk image",
    .description = "Images of hard disks with an MBR, and their primary and logical partitions.",
    .kind = DocumentKind::Archive,
    .sniff = sniff,
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = archive::notADocument,
    .list = list};

} // namespace relic::mbr
