#include "tests/builders/fat_builder.h"

#include "tests/builders/binary.h"

namespace relic::test {
namespace {

constexpr std::size_t sectorSize = 512;

unsigned byteOf(char character) {
    return static_cast<std::uint8_t>(character);
}

} // namespace

FatBuilder::FatBuilder(const FatShape& shape) : shape_(shape), nextEntry_(shape.sectors) {
    const bool isFat32 = shape.bits == 32;
    image = padded("\xEB\x3C\x90RELICFS " + little(2, sectorSize) +
                       little(1, shape.sectorsPerCluster) + little(2, 1) + little(1, 2) +
                       little(2, shape.rootEntries) + little(2, shape.sectors) +
                       little(1, shape.media) + little(2, isFat32 ? 0 : shape.sectorsPerFat) +
                       little(2, shape.sectorsPerTrack) + little(2, shape.heads) + little(8, 0) +
                       (isFat32 ? little(8, shape.sectorsPerFat) + little(4, 2) : ""),
                   shape.sectors * sectorSize);
    link(0, 0x0FFFFF00 | static_cast<std::size_t>(shape.media));
    link(1, endOfChain);
    nextEntry_[0] = (1 + 2 * shape.sectorsPerFat) * sectorSize;
    if (isFat32) {
        link(nextCluster_++, endOfChain);
    }
}

std::size_t FatBuilder::offsetOf(std::size_t cluster) const {
    return (1 + 2 * shape_.sectorsPerFat + (cluster - 2) * shape_.sectorsPerCluster) * sectorSize +
           32 * shape_.rootEntries;
}

std::size_t FatBuilder::addFile(const std::string& name, const std::string& content,
                                std::size_t folder) {
    const std::size_t first = nextCluster_;
    image.replace(offsetOf(first), content.size(), content);
    for (; offsetOf(nextCluster_) < offsetOf(first) + content.size(); ++nextCluster_) {
        link(nextCluster_, nextCluster_ + 1);
    }
    link(nextCluster_ - 1, endOfChain);
    addEntry(fatEntry(name, 0x20, first, content.size()), folder);
    return first;
}

std::size_t FatBuilder::addFolder(const std::string& name, std::size_t folder) {
    const std::size_t cluster = nextCluster_++;
    link(cluster, endOfChain);
    addEntry(fatEntry(name, 0x10, cluster, 0), folder);
    nextEntry_[cluster] = offsetOf(cluster);
    addEntry(fatEntry(".", 0x10, cluster, 0), cluster);
    addEntry(fatEntry("..", 0x10, folder, 0), cluster);
    return cluster;
}

void FatBuilder::addEntry(const std::string& entry, std::size_t folder) {
    image.replace(nextEntry_[folder], 32, entry);
    nextEntry_[folder] += 32;
}

void FatBuilder::link(std::size_t cluster, std::size_t next) {
    linkIn(0, cluster, next);
    linkIn(1, cluster, next);
}

void FatBuilder::linkIn(std::size_t copy, std::size_t cluster, std::size_t next) {
    for (std::size_t bit = 0; bit < shape_.bits; bit += 4) {
        const std::size_t at = cluster * shape_.bits + bit;
        char& byte = image[(1 + copy * shape_.sectorsPerFat) * sectorSize + at / 8];
        byte = static_cast<char>((byteOf(byte) & 0xF0U >> at % 8) | (next >> bit & 15) << at % 8);
    }
}

std::string fatEntry(const std::string& name, int attributes, std::size_t cluster,
                     std::size_t size) {
    return padded(padded(name, 11, ' ') + little(1, attributes), 22) + "\xCA\x63\xA4\x16" +
           little(2, cluster) + little(4, size);
}

std::string longNameEntry(int number, const std::string& text, const std::string& shortName) {
    unsigned sum = 0;
    for (const char character : padded(shortName, 11, ' ')) {
        sum = ((sum >> 1 | sum << 7) + byteOf(character)) & 0xFF;
    }
    std::string units;
    for (const char character : text + '\0') {
        units += little(2, character);
    }
    units = padded(units, 26, '\xFF');
    return little(1, number) + units.substr(0, 10) + little(2, 0x0F) + little(1, sum) +
           units.substr(10, 12) + little(2, 0) + units.substr(22);
}

std::string partitionTableOf(const std::vector<PartitionEntry>& entries) {
    std::string sector(446, '\0');
    for (const PartitionEntry& entry : entries) {
        sector += little(4, 0) + little(4, entry.type) + little(4, entry.start) +
                  little(4, entry.sectors);
    }
    return padded(sector, 510) + "\x55\xAA";
}

} // namespace relic::test
