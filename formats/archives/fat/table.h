// The file allocation table, which chains each file's clusters.

#pragma once

#include "formats/archives/fat/bad_sectors.h"
#include "formats/archives/fat/layout.h"

#include <array>

namespace relic::fat {

/// How a chain ends. Up to `Unterminated`, it holds all the clusters that were wanted.
enum class ChainEnd : std::uint8_t {
    Exact,
    TooLong,
    /// The entry of its last cluster is neither a link nor an end mark.
    Unterminated,
    TooShort,
    Broken,
    Loop,
    BadCluster,
    Unreadable,
    /// So many chains run through its clusters that it was not followed.
    Tangled,
};

struct Chain {
    /// Whole clusters, as far as the chain could be followed.
    Extents extents;
    ChainEnd end = ChainEnd::Broken;
    /// The cluster whose entry was read last.
    std::uint32_t lastCluster = 0;
    /// The copies of the FAT give different chains, and nothing shows that this is the right one.
    bool isDisputed = false;

    bool isComplete() const { return end <= ChainEnd::Unterminated; }
};

/// Reads a volume's FATs in blocks, and takes from the second what the first lacks. All the chains
/// that are followed take time in proportion to the FAT's size, however they overlap. The
/// constructor's arguments must outlive the object.
class Table {
public:
    Table(const ByteSource& volume, const Layout& layout, const BadSectors& badSectors);

    bool isCluster(std::uint32_t number) const { return number >= firstCluster && number < limit_; }

    /// Follows a file's chain for `clusters` clusters.
    Chain fileChain(std::uint32_t first, std::uint64_t clusters);

    /// Follows a folder's chain to its end, or to the greatest size that a folder may have.
    Chain folderChain(std::uint32_t first);

    /// Notes that a file or a folder holds these clusters.
    void claim(const Extents& extents);
    bool isClaimed(std::uint32_t cluster) const { return isCluster(cluster) && claimed_[cluster]; }
    bool isAnyClaimed(const Extents& extents) const { return isAnySet(claimed_, extents); }
    /// Whether any of these clusters has been claimed twice.
    bool isAnyShared(const Extents& extents) const { return isAnySet(shared_, extents); }

    /// Counts the chains whose last cluster nothing has claimed. It gives 0 for a large FAT32, as
    /// it would have to read all of the table.
    std::size_t countLostChains();

    /// Where each copy of the FAT has a cluster's entry.
    Extents entriesOf(std::uint32_t cluster) const;

    /// What has been found wrong with the copies so far, or nothing.
    std::string_view fault() const;

private:
    struct Block {
        std::uint32_t number = UINT32_MAX;
        std::array<Bytes, 2> copies;
        /// Whether the copies are the same, and have no bad sector.
        bool isSound = false;
    };

    struct Walk {
        Chain chain;
        bool hasMetDifference = false;
    };

    const Block& blockOf(std::uint32_t cluster);
    void load(Block& block, std::uint32_t number);
    Extent entryOf(std::size_t copy, std::uint32_t cluster) const;
    std::uint32_t next(std::uint32_t cluster, std::size_t preferred, bool& differs);
    std::uint32_t reconcile(const Block& block, std::uint32_t cluster, std::size_t preferred,
                            bool& differs) const;
    Walk walk(std::uint32_t first, std::uint64_t most, bool isFolder, std::size_t preferred);
    ChainEnd endOf(const Chain& chain, std::uint32_t link, bool isFull, bool isFolder) const;
    Chain follow(std::uint32_t first, std::uint64_t most, bool isFolder);
    std::pair<std::size_t, std::size_t> clustersOf(const Extent& extent) const;
    bool isAnySet(const std::vector<bool>& flags, const Extents& extents) const;

    const ByteSource& volume_;
    const Layout& layout_;
    const BadSectors& badSectors_;
    std::uint32_t limit_;
    /// Where the two copies start. They are the same if only one is in use.
    std::array<std::uint64_t, 2> starts_;
    /// The copy that is believed where both are possible.
    std::size_t preferred_ = 0;
    bool hasDisagreement_ = false;
    /// A block is kept at its number modulo the size of this, which is a power of two.
    std::vector<Block> blocks_;
    std::vector<bool> visited_;
    std::vector<bool> claimed_;
    /// This is empty until a cluster is claimed twice.
    std::vector<bool> shared_;
    /// How many more steps may go through clusters that were visited before.
    std::uint64_t revisitsLeft_;
};

} // namespace relic::fat
