// Where the parts of a FAT volume lie, and the evidence that a file is one.

#pragma once

#include "formats/archives/fat/directory.h"
#include "formats/read_head.h"

namespace relic::fat {

inline constexpr std::uint32_t firstCluster = 2;

// The entries of a FAT of any width are widened to these values.
inline constexpr std::uint32_t freeCluster = 0;
inline constexpr std::uint32_t badCluster = 0x0FFFFFF7;
inline constexpr std::uint32_t endOfChain = 0x0FFFFFFF;
inline constexpr std::uint32_t unreadableLink = 0xFFFFFFFF;

/// Reads an entry of a FAT whose entries have 12, 16 or 32 bits.
inline std::uint32_t linkAt(ByteView table, unsigned bits, std::uint32_t index) {
    const std::size_t at = std::size_t{index} * bits / 8;
    if (at + (bits + 7) / 8 > table.size()) {
        return unreadableLink;
    }
    std::uint32_t link = table[at] | std::uint32_t{table[at + 1]} << 8;
    std::uint32_t mask = 0xFFFF;
    if (bits == 12) {
        link >>= index % 2 * 4;
        mask = 0xFFF;
    } else if (bits == 32) {
        link |= std::uint32_t{table[at + 2]} << 16 | std::uint32_t{table[at + 3]} << 24;
        mask = endOfChain;
    }
    link &= mask;
    const std::uint32_t bad = badCluster & mask;
    return link < bad ? link : link == bad ? badCluster : endOfChain;
}

/// The fields of a BIOS parameter block, and what follows from them.
struct Layout {
    std::uint8_t media = 0;
    std::uint32_t sectorsPerCluster = 0;
    std::uint32_t sectorsPerFat = 0;
    std::uint32_t rootEntries = 0;
    std::uint32_t sectors = 0;
    std::uint32_t sectorsPerTrack = 0;
    std::uint32_t heads = 0;
    std::uint32_t sectorSize = 512;
    std::uint32_t reservedSectors = 1;
    std::uint32_t fats = 2;
    /// The width of a FAT's entries.
    unsigned bits = 12;
    /// Only FAT32 keeps its root in clusters.
    std::uint32_t rootCluster = 0;
    /// FAT32 can keep one FAT up to date and leave the others stale.
    std::optional<std::uint32_t> activeFat;
    /// Whether the boot sector states another layout, which is wrong.
    bool overrulesBootSector = false;

    bool isFat32() const { return bits == 32; }
    std::uint64_t size() const { return std::uint64_t{sectors} * sectorSize; }
    std::uint64_t fatSize() const { return std::uint64_t{sectorsPerFat} * sectorSize; }
    std::uint64_t fatStart(std::uint32_t copy) const {
        return std::uint64_t{reservedSectors} * sectorSize + copy * fatSize();
    }
    std::uint64_t rootStart() const { return fatStart(fats); }
    std::uint64_t dataStart() const {
        return rootStart() + (rootEntries * entrySize + sectorSize - 1) / sectorSize * sectorSize;
    }
    std::uint64_t clusterSize() const { return std::uint64_t{sectorsPerCluster} * sectorSize; }
    std::uint64_t clusterStart(std::uint32_t cluster) const {
        return dataStart() + (cluster - firstCluster) * clusterSize();
    }
    /// How many clusters a file of this size takes.
    std::uint64_t clustersFor(std::uint64_t size) const {
        return (size + clusterSize() - 1) / clusterSize();
    }
    /// The number after that of the last cluster which both the volume and its FAT have room for.
    std::uint32_t clusterLimit() const;
};

/// The floppies that are known by their media byte. Those of DOS 1.x have no parameter block, and
/// on later ones a game or a virus may have replaced it.
std::span<const Layout> standardLayouts();

/// The layout that a boot sector states, if that is a possible one.
std::optional<Layout> statedLayout(ByteView bootSector);

/// Whether these bytes start as a FAT does.
bool startsLikeFat(ByteView table);

/// Whether a file is a FAT volume. One with a parameter block usually needs only its first FAT's
/// first bytes to be read.
bool isVolume(const ReadHead& readHead);

/// The layout that suits a volume best, which is not the stated one where that is plainly wrong.
std::optional<Layout> findLayout(const ReadHead& readHead);

/// How many of the root's entries agree with the FAT under this layout, less those that do not.
int agreementOf(const Layout& layout, const ReadHead& readHead);

} // namespace relic::fat
