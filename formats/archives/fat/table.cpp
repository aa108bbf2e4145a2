#include "formats/archives/fat/table.h"

#include <bit>

namespace relic::fat {
namespace {

constexpr std::uint32_t entriesPerBlock = 8192;
constexpr std::uint32_t mostBlocks = 4096;
constexpr std::uint32_t mostScannedClusters = 1 << 18;
constexpr std::uint64_t fat16Clusters = 1 << 16;
constexpr std::uint64_t largestFolder = 65536 * entrySize;

bool overlap(Extents extents) {
    std::ranges::sort(extents, {}, &Extent::offset);
    return std::ranges::adjacent_find(extents, [](const Extent& a, const Extent& b) {
               return a.offset + a.size > b.offset;
           }) != extents.end();
}

} // namespace

Table::Table(const ByteSource& volume, const Layout& layout, const BadSectors& badSectors)
    : volume_(volume), layout_(layout), badSectors_(badSectors),
      // A FAT32 cannot have more entries than the image has room for.
      limit_(static_cast<std::uint32_t>(std::min<std::uint64_t>(
          layout.clusterLimit(), std::max(fat16Clusters, volume.size() / 4)))),
      starts_{layout.fatStart(layout.activeFat.value_or(0)),
              layout.fatStart(layout.activeFat.value_or(layout.fats > 1 ? 1 : 0))},
      blocks_(std::min(std::bit_ceil(limit_ / entriesPerBlock + 1), mostBlocks)), visited_(limit_),
      claimed_(limit_), revisitsLeft_(2 * std::uint64_t{limit_} + fat16Clusters) {
    const Block& first = blockOf(0);
    preferred_ = !startsLikeFat(first.copies[0]) && startsLikeFat(first.copies[1]) ? 1 : 0;
}

Chain Table::fileChain(std::uint32_t first, std::uint64_t clusters) {
    return follow(first, clusters, false);
}

Chain Table::folderChain(std::uint32_t first) {
    return follow(first, layout_.clustersFor(largestFolder), true);
}

void Table::claim(const Extents& extents) {
    for (const Extent& extent : extents) {
        for (auto [cluster, end] = clustersOf(extent); cluster < end; ++cluster) {
            if (claimed_[cluster]) {
                shared_.resize(limit_);
                shared_[cluster] = true;
            }
            claimed_[cluster] = true;
        }
    }
}

std::size_t Table::countLostChains() {
    std::size_t count = 0;
    bool differs = false;
    const std::uint32_t end = limit_ <= mostScannedClusters ? limit_ : 0;
    for (std::uint32_t cluster = firstCluster; cluster < end; ++cluster) {
        if (!claimed_[cluster] && next(cluster, preferred_, differs) == endOfChain) {
            ++count;
        }
    }
    return count;
}

Extents Table::entriesOf(std::uint32_t cluster) const {
    Extents entries{entryOf(0, cluster)};
    if (starts_[0] != starts_[1]) {
        entries.push_back(entryOf(1, cluster));
    }
    return entries;
}

std::string_view Table::fault() const {
    return preferred_ != 0    ? "the first FAT is unreadable, so the second is used"
           : hasDisagreement_ ? "the copies of the FAT disagree"
                              : "";
}

const Table::Block& Table::blockOf(std::uint32_t cluster) {
    const std::uint32_t number = cluster / entriesPerBlock;
    Block& block = blocks_[number & (blocks_.size() - 1)];
    if (block.number != number) {
        load(block, number);
    }
    return block;
}

void Table::load(Block& block, std::uint32_t number) {
    const std::uint32_t first = number * entriesPerBlock;
    const std::uint64_t start = entryOf(0, first).offset;
    const std::size_t size = (std::min(entriesPerBlock, limit_ - first) * layout_.bits + 7) / 8;
    const std::uint64_t secondStart = entryOf(1, first).offset;
    block.number = number;
    block.copies[0] = volume_.read(start, size);
    block.copies[1] = secondStart == start ? block.copies[0] : volume_.read(secondStart, size);
    block.isSound = block.copies[0] == block.copies[1] && !badSectors_.touch({start, size}) &&
                    !badSectors_.touch({secondStart, size});
}

Extent Table::entryOf(std::size_t copy, std::uint32_t cluster) const {
    return {starts_[copy] + std::uint64_t{cluster} * layout_.bits / 8, (layout_.bits + 7) / 8};
}

inline std::uint32_t Table::next(std::uint32_t cluster, std::size_t preferred, bool& differs) {
    const Block& block = blockOf(cluster);
    return block.isSound ? linkAt(block.copies[0], layout_.bits, cluster % entriesPerBlock)
                         : reconcile(block, cluster, preferred, differs);
}

std::uint32_t Table::reconcile(const Block& block, std::uint32_t cluster, std::size_t preferred,
                               bool& differs) const {
    const auto linkIn = [&](std::size_t copy) {
        return badSectors_.touch(entryOf(copy, cluster))
                   ? unreadableLink
                   : linkAt(block.copies[copy], layout_.bits, cluster % entriesPerBlock);
    };
    const std::uint32_t link = linkIn(preferred);
    const std::uint32_t other = linkIn(1 - preferred);
    if (link == unreadableLink || other == unreadableLink) {
        return std::min(link, other);
    }
    differs = differs || link != other;
    const auto isPossible = [this](std::uint32_t value) {
        return isCluster(value) || value == endOfChain || value == badCluster;
    };
    return isPossible(link) || !isPossible(other) ? link : other;
}

Table::Walk Table::walk(std::uint32_t first, std::uint64_t most, bool isFolder,
                        std::size_t preferred) {
    Walk walk;
    Chain& chain = walk.chain;
    std::optional<ChainEnd> stop;
    std::uint32_t cluster = first;
    std::uint32_t runStart = first;
    std::uint32_t runLength = 0;
    const auto endRun = [&] {
        appendExtent(chain.extents,
                     {layout_.clusterStart(runStart), runLength * layout_.clusterSize()});
    };
    // A loop comes back to the landmark, which moves on at doubling distances (Brent's method).
    std::uint32_t landmark = 0;
    std::uint64_t count = 0;
    for (; count < most && isCluster(cluster); ++count) {
        if (visited_[cluster]) {
            if (cluster == landmark || revisitsLeft_ == 0) {
                stop = cluster == landmark ? ChainEnd::Loop : ChainEnd::Tangled;
                break;
            }
            --revisitsLeft_;
        }
        visited_[cluster] = true;
        landmark = (count & (count + 1)) == 0 ? cluster : landmark;
        if (cluster != runStart + runLength) {
            endRun();
            runStart = cluster;
            runLength = 0;
        }
        ++runLength;
        chain.lastCluster = cluster;
        cluster = next(cluster, preferred, walk.hasMetDifference);
    }
    if (count > 0) {
        endRun();
        chain.end = endOf(chain, cluster, count == most, isFolder);
    }
    chain.end = stop.value_or(chain.end);
    return walk;
}

ChainEnd Table::endOf(const Chain& chain, std::uint32_t link, bool isFull, bool isFolder) const {
    if (link == endOfChain) {
        return isFull || isFolder ? ChainEnd::Exact : ChainEnd::TooShort;
    }
    if (link == badCluster) {
        return ChainEnd::BadCluster;
    }
    if (!isFull) {
        return link == unreadableLink ? ChainEnd::Unreadable : ChainEnd::Broken;
    }
    if (!isCluster(link)) {
        return ChainEnd::Unterminated;
    }
    return overlap(chain.extents) ? ChainEnd::Loop : ChainEnd::TooLong;
}

Chain Table::follow(std::uint32_t first, std::uint64_t most, bool isFolder) {
    Walk usual = walk(first, most, isFolder, preferred_);
    if (!usual.hasMetDifference) {
        return std::move(usual.chain);
    }
    hasDisagreement_ = true;
    Chain& chain = usual.chain;
    Chain other = walk(first, most, isFolder, 1 - preferred_).chain;
    if (other.end < chain.end) {
        std::swap(chain, other);
    }
    chain.isDisputed = other.end == chain.end && other.extents != chain.extents;
    return std::move(chain);
}

std::pair<std::size_t, std::size_t> Table::clustersOf(const Extent& extent) const {
    const std::size_t first =
        firstCluster + (extent.offset - layout_.dataStart()) / layout_.clusterSize();
    return {first, first + layout_.clustersFor(extent.size)};
}

bool Table::isAnySet(const std::vector<bool>& flags, const Extents& extents) const {
    return !flags.empty() && std::ranges::any_of(extents, [&](const Extent& extent) {
        const auto [first, end] = clustersOf(extent);
        const auto last = flags.begin() + static_cast<std::ptrdiff_t>(end);
        return std::find(flags.begin() + static_cast<std::ptrdiff_t>(first), last, true) != last;
    });
}

} // namespace relic::fat
