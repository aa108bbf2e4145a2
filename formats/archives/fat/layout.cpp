#include "formats/archives/fat/layout.h"

#include "formats/reader.h"

#include <algorithm>
#include <array>
#include <bit>

namespace relic::fat {
namespace {

constexpr std::size_t headSize = 4096;
constexpr std::size_t parameterBlockStart = 11;
constexpr std::size_t parameterBlockEnd = 48;
constexpr std::uint8_t lowestMedia = 0xF0;
constexpr std::uint64_t mostFat12Clusters = 4084;

/// An image may hold this many cylinders past those that DOS uses.
constexpr std::uint64_t mostExtraCylinders = 4;

// A sniffer reads no more than this to see whether a root agrees with a FAT.
constexpr std::uint64_t largestCheckedFat = 128 << 10;
constexpr std::size_t mostCheckedEntries = 64;

constexpr std::array<Layout, 13> standardDisks{{{0xFE, 1, 1, 64, 320, 8, 1},
                                                {0xFF, 2, 1, 112, 640, 8, 2},
                                                {0xFC, 1, 2, 64, 360, 9, 1},
                                                {0xFD, 2, 2, 112, 720, 9, 2},
                                                {0xF9, 2, 3, 112, 1440, 9, 2},
                                                {0xF9, 1, 7, 224, 2400, 15, 2},
                                                {0xF0, 1, 9, 224, 2880, 18, 2},
                                                {0xF0, 2, 9, 240, 5760, 36, 2},
                                                {0xFA, 2, 1, 112, 640, 8, 1},
                                                {0xFB, 2, 2, 112, 1280, 8, 2},
                                                {0xF8, 2, 2, 112, 720, 9, 1},
                                                {0xFE, 4, 6, 68, 2002, 26, 1, 128},
                                                {0xFE, 1, 2, 192, 1232, 8, 2, 1024}}};

/// How well a root agrees with one FAT.
struct Evidence {
    /// The files whose chain is as long as their size, and the folders that start as they should.
    int fitting = 0;
    int misfitting = 0;
    /// Whether the FAT has any chain.
    bool hasChains = false;

    int agreement() const { return fitting - misfitting; }
};

/// Returns nothing for a folder that has a chain but lacks the entry `.`, which some systems omit.
std::optional<bool> fits(const Entry& entry, const Layout& layout, ByteView table,
                         const ReadHead& readHead) {
    const std::uint32_t limit = layout.clusterLimit();
    std::uint32_t cluster = entry.firstCluster(false);
    const auto isCluster = [&] { return cluster >= firstCluster && cluster < limit; };
    if (entry.isFolder()) {
        if (!isCluster() || linkAt(table, layout.bits, cluster) == freeCluster) {
            return false;
        }
        const Bytes first = readHead.at(layout.clusterStart(cluster), entrySize);
        return first.size() == entrySize && Entry(first, 0).isDot() ? std::optional(true)
                                                                    : std::nullopt;
    }
    std::uint64_t left = layout.clustersFor(entry.size());
    for (; left > 0 && left < limit && isCluster(); --left) {
        cluster = linkAt(table, layout.bits, cluster);
    }
    return left == 0 && cluster == endOfChain;
}

Evidence evidenceOf(const Layout& layout, std::uint32_t copy, const ReadHead& readHead) {
    Evidence evidence;
    if (layout.isFat32()) {
        return evidence;
    }
    const Bytes table =
        readHead.at(layout.fatStart(copy), std::min(layout.fatSize(), largestCheckedFat));
    const std::uint32_t limit = layout.clusterLimit();
    for (std::uint32_t cluster = firstCluster; cluster < limit && !evidence.hasChains; ++cluster) {
        const std::uint32_t link = linkAt(table, layout.bits, cluster);
        evidence.hasChains = link != freeCluster && link != badCluster;
    }
    const Bytes root =
        readHead.at(layout.rootStart(),
                    std::min<std::size_t>(layout.rootEntries, mostCheckedEntries) * entrySize);
    for (std::size_t index = 0; index < root.size() / entrySize; ++index) {
        const Entry entry(root, index);
        const EntryKind kind = entry.kind();
        if (kind == EntryKind::EndMark) {
            break;
        }
        if (kind == EntryKind::Odd ||
            (kind == EntryKind::Member && (entry.isFolder() || entry.size() > 0))) {
            const std::optional<bool> fit = fits(entry, layout, table, readHead);
            evidence.fitting += fit.value_or(false) ? 1 : 0;
            evidence.misfitting += fit.value_or(true) ? 0 : 1;
        }
    }
    return evidence;
}

bool hasFatAt(const ReadHead& readHead, std::uint64_t offset) {
    return startsLikeFat(readHead.at(offset, 3));
}

/// A parameter block alone is no evidence, because boot sectors are kept as files and in programs.
/// The FATs of an Atari ST may start with anything, and then the root must agree with them.
bool isBorneOut(const Layout& stated, const ReadHead& readHead) {
    return hasFatAt(readHead, stated.fatStart(0)) ||
           (stated.fats > 1 && hasFatAt(readHead, stated.fatStart(1))) ||
           agreementOf(stated, readHead) > 0;
}

bool startsWithMedia(ByteView bytes, std::uint64_t offset, std::uint8_t media) {
    return offset < bytes.size() && bytes[offset] == media && startsLikeFat(bytes.subspan(offset));
}

bool hasSizeOf(const Layout& disk, std::optional<std::uint64_t> size) {
    const std::uint64_t cylinder = disk.sectorSize * disk.sectorsPerTrack * disk.heads;
    return size >= disk.size() && size <= disk.size() + mostExtraCylinders * cylinder;
}

/// Whether the size, the FATs and the root are all those of a standard disk.
bool isStandard(const Layout& disk, const ReadHead& readHead) {
    if (!hasSizeOf(disk, readHead.size())) {
        return false;
    }
    int blankFats = 0;
    for (std::uint32_t copy = 0; copy < disk.fats; ++copy) {
        if (startsWithMedia(readHead.at(disk.fatStart(copy), 3), 0, disk.media)) {
            const Evidence evidence = evidenceOf(disk, copy, readHead);
            if (evidence.fitting > 0 && evidence.agreement() >= 0) {
                return true;
            }
            blankFats += !evidence.hasChains && evidence.misfitting == 0 ? 1 : 0;
        }
    }
    return blankFats == 2;
}

bool placesDataAlike(const Layout& a, const Layout& b) {
    return a.fatStart(0) == b.fatStart(0) && a.fatSize() == b.fatSize() &&
           a.rootStart() == b.rootStart() && a.dataStart() == b.dataStart() &&
           a.clusterSize() == b.clusterSize() && a.bits == b.bits;
}

/// Some formatters make a FAT16 with as few clusters as a FAT12 has.
Layout withRightWidth(const Layout& stated, const ReadHead& readHead) {
    Layout wide = stated;
    wide.bits = 16;
    const bool isPossible = stated.bits == 12 && wide.clusterLimit() == stated.clusterLimit();
    return isPossible && asText(readHead.at(stated.fatStart(0) + 1, 3)) == "\xFF\xFF\xFF" &&
                   agreementOf(wide, readHead) > agreementOf(stated, readHead)
               ? wide
               : stated;
}

} // namespace

std::uint32_t Layout::clusterLimit() const {
    const std::uint64_t inVolume = firstCluster + (size() - dataStart()) / clusterSize();
    const std::uint64_t numbers = badCluster & ((std::uint64_t{1} << bits) - 1);
    return static_cast<std::uint32_t>(std::min({inVolume, fatSize() * 8 / bits, numbers}));
}

std::span<const Layout> standardLayouts() {
    return standardDisks;
}

std::optional<Layout> statedLayout(ByteView bootSector) {
    if (bootSector.size() < parameterBlockEnd) {
        return std::nullopt;
    }
    Reader reader(bootSector.subspan(parameterBlockStart));
    Layout layout{.sectorSize = reader.u16le()};
    layout.sectorsPerCluster = reader.u8();
    layout.reservedSectors = reader.u16le();
    layout.fats = reader.u8();
    layout.rootEntries = reader.u16le();
    layout.sectors = reader.u16le();
    layout.media = reader.u8();
    layout.sectorsPerFat = reader.u16le();
    layout.sectorsPerTrack = reader.u16le();
    layout.heads = reader.u16le();
    reader.skip(4); // The sectors before the volume.
    const std::uint32_t manySectors = reader.u32le();
    layout.sectors = layout.sectors != 0 ? layout.sectors : manySectors;
    if (layout.sectorsPerFat == 0) {
        constexpr unsigned isNotMirrored = 0x80;
        layout.bits = 32;
        layout.sectorsPerFat = reader.u32le();
        if (const unsigned flags = reader.u16le(); (flags & isNotMirrored) != 0) {
            layout.activeFat = flags & 0x0F;
        }
        reader.skip(2); // The version.
        layout.rootCluster = reader.u32le();
    }
    const bool isValid =
        std::has_single_bit(layout.sectorSize) && layout.sectorSize >= 128 &&
        layout.sectorSize <= 16384 && std::has_single_bit(layout.sectorsPerCluster) &&
        layout.reservedSectors >= 1 && layout.fats >= 1 && layout.fats <= 4 &&
        layout.activeFat.value_or(0) < layout.fats && layout.sectorsPerFat > 0 &&
        (layout.rootEntries == 0) == layout.isFat32() && layout.size() > layout.dataStart();
    if (!isValid) {
        return std::nullopt;
    }
    // A floppy that overstates its size still has a FAT12, as the size of that shows.
    const std::uint64_t clusters = (layout.size() - layout.dataStart()) / layout.clusterSize();
    if (!layout.isFat32() && clusters > mostFat12Clusters &&
        layout.fatSize() / 2 > mostFat12Clusters) {
        layout.bits = 16;
    }
    return layout;
}

bool startsLikeFat(ByteView table) {
    return matchesAt(table, 1, asBytes("\xFF\xFF")) && table[0] >= lowestMedia;
}

bool isVolume(const ReadHead& readHead) {
    if (const auto stated = statedLayout(readHead(headSize));
        stated && isBorneOut(*stated, readHead)) {
        return true;
    }
    // The head is looked at first, because finding the size of a stream is slow.
    return std::ranges::any_of(standardDisks, [&readHead](const Layout& disk) {
        const ByteView head = readHead(headSize);
        return (startsWithMedia(head, disk.fatStart(0), disk.media) ||
                startsWithMedia(head, disk.fatStart(1), disk.media)) &&
               isStandard(disk, readHead);
    });
}

std::optional<Layout> findLayout(const ReadHead& readHead) {
    std::optional<Layout> stated = statedLayout(readHead(headSize));
    const bool hasParameterBlock = stated.has_value();
    stated = stated && isBorneOut(*stated, readHead)
                 ? std::optional(withRightWidth(*stated, readHead))
                 : std::nullopt;
    for (const Layout& disk : standardDisks) {
        const bool isAlike = stated && placesDataAlike(*stated, disk);
        if ((isAlike && stated->size() >= disk.size()) || !isStandard(disk, readHead)) {
            continue;
        }
        // A boot sector that was copied from another kind of disk has that one's size and media.
        const bool isForeign =
            stated && stated->size() != disk.size() && stated->media != disk.media;
        if (!stated || isAlike ||
            agreementOf(disk, readHead) + (isForeign ? 1 : 0) > agreementOf(*stated, readHead)) {
            Layout found = disk;
            found.overrulesBootSector = hasParameterBlock;
            return found;
        }
    }
    return stated;
}

int agreementOf(const Layout& layout, const ReadHead& readHead) {
    const int first = evidenceOf(layout, 0, readHead).agreement();
    return layout.fats > 1 ? std::max(first, evidenceOf(layout, 1, readHead).agreement()) : first;
}

} // namespace relic::fat
