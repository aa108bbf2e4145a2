// Builders of FAT volumes and partition tables.

#pragma once

#include <string>
#include <vector>

namespace relic::test {

/// The defaults are those of a 360 KB floppy. Sectors have 512 bytes.
struct FatShape {
    std::size_t bits = 12;
    std::size_t sectors = 720;
    std::size_t sectorsPerCluster = 2;
    std::size_t sectorsPerFat = 2;
    std::size_t rootEntries = 112;
    int media = 0xFD;
    std::size_t sectorsPerTrack = 9;
    std::size_t heads = 2;
};

/// Builds a volume with two FATs. Clusters are given out in order, and a folder has one. A name has
/// 11 characters, and the folder 0 is the root.
class FatBuilder {
public:
    static constexpr std::size_t endOfChain = 0x0FFFFFFF;

    explicit FatBuilder(const FatShape& shape = {});

    /// These two return the first cluster.
    std::size_t addFile(const std::string& name, const std::string& content,
                        std::size_t folder = 0);
    std::size_t addFolder(const std::string& name, std::size_t folder = 0);

    /// Puts 32 bytes in a folder's next place.
    void addEntry(const std::string& entry, std::size_t folder = 0);

    /// Sets a cluster's entry in both FATs, or in one.
    void link(std::size_t cluster, std::size_t next);
    void linkIn(std::size_t copy, std::size_t cluster, std::size_t next);

    std::string image;

private:
    std::size_t offsetOf(std::size_t cluster) const;

    FatShape shape_;
    std::size_t nextCluster_ = 2;
    /// The offset of each folder's next entry, by its cluster.
    std::vector<std::size_t> nextEntry_;
};

/// An entry of 4 May 1991, 12:30:20.
std::string fatEntry(const std::string& name, int attributes, std::size_t cluster,
                     std::size_t size);

/// A part of a long name, of up to 13 ASCII characters. The last part has 0x40 in its number.
std::string longNameEntry(int number, const std::string& text, const std::string& shortName);

struct PartitionEntry {
    int type;
    std::size_t start;
    std::size_t sectors;
};

/// A master or an extended boot record.
std::string partitionTableOf(const std::vector<PartitionEntry>& entries);

} // namespace relic::test
