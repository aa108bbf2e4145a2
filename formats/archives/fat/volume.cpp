#include "formats/archives/fat/volume.h"

#include "base/unicode.h"
#include "formats/archives/archives.h"
#include "formats/archives/fat/table.h"

#include <fmt/core.h>

#include <deque>
#include <unordered_set>
#include <utility>

namespace relic::fat {
namespace {

constexpr std::size_t deepestFolder = 100;
/// A folder's path leaves room within PATH_MAX for the longest name.
constexpr std::size_t longestFolderPath = 3200;
/// This bounds memory. It is more than a listing takes.
constexpr std::size_t mostMembers = 2'100'000;
constexpr std::size_t root = SIZE_MAX;
constexpr const char* pastTheEnd = "it lies past the end of the image";

/// A file or a folder. Members wait in this form until all are known, because a file may turn out
/// to share its clusters with a later one.
struct Node {
    std::size_t parent = root;
    std::string name;
    std::int64_t modified = 0;
    std::uint32_t cluster = 0;
    std::uint32_t size = 0;
    bool isFolder = false;
    /// Whether the entry comes after its folder's end mark.
    bool isHidden = false;
    Chain chain;
};

class VolumeReader {
public:
    VolumeReader(const ByteSource& volume, const Layout& layout, MemberSink& sink,
                 const BadSectors& badSectors)
        : volume_(volume), layout_(layout), sink_(sink), badSectors_(badSectors),
          table_(volume, layout, badSectors) {}

    void list() {
        if (layout_.isFat32()) {
            readFolder(root, table_.folderChain(layout_.rootCluster), 0);
        } else {
            readEntries(root, {{layout_.rootStart(), layout_.rootEntries * entrySize}}, 0);
        }
        for (; !hidden_.empty(); hidden_.pop_front()) {
            recover(std::move(hidden_.front().first), hidden_.front().second);
        }
        reportOnTables();
        std::size_t parent = root;
        std::string prefix;
        for (Node& node : nodes_) {
            if (node.parent != parent) {
                parent = node.parent;
                prefix = parent == root ? "" : pathOf(parent) + "/";
            }
            addToSink(node, prefix);
        }
    }

private:
    std::string pathOf(std::size_t index) const {
        const Node& node = nodes_[index];
        return node.parent == root ? node.name : pathOf(node.parent) + "/" + node.name;
    }

    void markDamaged(std::size_t folder, std::string_view cause) {
        // The sink keeps only the first cause, and a path takes time to spell.
        if (!std::exchange(isDamaged_, true)) {
            const std::string name = folder == root ? "root folder" : "folder " + pathOf(folder);
            sink_.markDamaged({fmt::format("the {} cannot be read: {}", printable(name), cause)});
        }
    }

    std::string faultOf(const Chain& chain) const {
        switch (chain.end) {
        case ChainEnd::Exact:
            return "";
        case ChainEnd::TooLong:
            return "its chain of clusters is longer than its size";
        case ChainEnd::Unterminated:
            return "its chain of clusters has no end mark";
        case ChainEnd::TooShort:
            return "its chain of clusters is shorter than its size";
        case ChainEnd::Loop:
            return "its chain of clusters runs in a loop";
        case ChainEnd::BadCluster:
            return fmt::format("its cluster {} is marked as bad", chain.lastCluster);
        case ChainEnd::Tangled:
            return "its chain of clusters is cross-linked with too many others";
        case ChainEnd::Unreadable:
            if (const std::string bad = badSectors_.describe(table_.entriesOf(chain.lastCluster));
                !bad.empty()) {
                return "no FAT has its chain of clusters: " + bad;
            }
            return pastTheEnd;
        case ChainEnd::Broken:
            break;
        }
        return "its chain of clusters is broken";
    }

    /// Reads a folder that lies in clusters. None is read twice, even if its chain has a loop.
    void readFolder(std::size_t folder, const Chain& chain, std::size_t depth) {
        if (chain.end != ChainEnd::Exact) {
            markDamaged(folder, faultOf(chain));
        } else if (chain.isDisputed) {
            markDamaged(folder, "the copies of the FAT disagree on where it lies");
        }
        Extents own;
        for (const Extent& extent : chain.extents) {
            for (std::uint64_t at = 0; at < extent.size; at += layout_.clusterSize()) {
                if (folderClusters_.insert(extent.offset + at).second) {
                    appendExtent(own, {extent.offset + at, layout_.clusterSize()});
                } else {
                    markDamaged(folder, "it shares clusters with another folder");
                }
            }
        }
        table_.claim(own);
        readEntries(folder, own, depth);
    }

    void readEntries(std::size_t folder, const Extents& extents, std::size_t depth) {
        const Bytes bytes = ExtentSource(volume_, extents).read(0, SIZE_MAX);
        if (const std::string bad = badSectors_.describe(extents); !bad.empty()) {
            markDamaged(folder, bad);
        } else if (bytes.size() < totalSize(extents)) {
            markDamaged(folder, pastTheEnd);
        } else if (folder != root && !bytes.empty() &&
                   (Entry(bytes, 0).kind() == EntryKind::EndMark || Entry(bytes, 0).isFiller())) {
            markDamaged(folder, "its first sector is blank");
        }
        LongNameReader longName;
        bool isHidden = false;
        for (std::size_t index = 0; index < bytes.size() / entrySize; ++index) {
            const Entry entry(bytes, index);
            const EntryKind kind = entry.kind();
            isHidden = isHidden || kind == EntryKind::EndMark;
            if (kind == EntryKind::LongNamePart) {
                longName.add(entry);
            } else if (kind == EntryKind::EndMark || kind == EntryKind::Unused) {
                longName.clear();
            } else if (nodes_.size() + hidden_.size() >= mostMembers) {
                markDamaged(folder, "the disk has too many files");
                return;
            } else if (Node node = nodeOf(entry, longName, folder); !isHidden) {
                add(std::move(node), kind == EntryKind::Odd, depth);
            } else if (kind == EntryKind::Member && table_.isCluster(node.cluster)) {
                hidden_.emplace_back(std::move(node), depth);
            }
        }
    }

    Node nodeOf(const Entry& entry, LongNameReader& longName, std::size_t folder) const {
        std::string name = longName.take(entry);
        if (name.empty() || name == ".") {
            name = entry.shortName(sink_.codePage());
        }
        return {.parent = folder,
                .name = name.empty() ? "unnamed" : std::move(name),
                .modified = entry.modified(),
                .cluster = entry.firstCluster(layout_.isFat32()),
                .size = entry.isFolder() ? 0 : entry.size(),
                .isFolder = entry.isFolder()};
    }

    Chain chainOf(const Node& node) {
        if (node.isFolder ? node.cluster == 0 : node.size == 0) {
            return {.end = ChainEnd::Exact};
        }
        return node.isFolder ? table_.folderChain(node.cluster)
                             : table_.fileChain(node.cluster, layout_.clustersFor(node.size));
    }

    /// Whether the FAT, and a folder's first entry, bear out an entry that is in doubt.
    bool isBorneOut(const Node& node) const {
        if (node.chain.end != ChainEnd::Exact || node.chain.extents.empty()) {
            return false;
        }
        if (!node.isFolder) {
            return true;
        }
        const Bytes first = volume_.read(node.chain.extents.front().offset, entrySize);
        return first.size() == entrySize && Entry(first, 0).isDot();
    }

    void add(Node node, bool isOdd, std::size_t depth) {
        node.chain = chainOf(node);
        const bool isNowhere = node.size > layout_.size() && !table_.isCluster(node.cluster);
        if (isNowhere || (isOdd && !isBorneOut(node))) {
            markDamaged(node.parent, "some of its entries are junk");
        } else {
            keep(std::move(node), depth);
        }
    }

    /// An entry after the end mark is usually a leftover. It is a file that was hidden or cut off
    /// from its folder if the FAT still holds its chain, and no other file does.
    void recover(Node node, std::size_t depth) {
        if (table_.isClaimed(node.cluster)) {
            return;
        }
        node.chain = chainOf(node);
        node.isHidden = true;
        if (isBorneOut(node) && !table_.isAnyClaimed(node.chain.extents)) {
            keep(std::move(node), depth);
        }
    }

    void keep(Node node, std::size_t depth) {
        const std::size_t index = nodes_.size();
        nodes_.push_back(std::move(node));
        Node& kept = nodes_.back();
        if (!kept.isFolder) {
            // The clusters of a broken chain may well be another file's, which is none the worse.
            if (kept.chain.isComplete()) {
                table_.claim(kept.chain.extents);
            }
        } else if (depth == deepestFolder || pathOf(index).size() > longestFolderPath) {
            markDamaged(index, "it lies too deep");
        } else {
            readFolder(index, std::exchange(kept.chain, {}), depth + 1);
        }
    }

    void reportOnTables() {
        const Extent tables{0, layout_.rootStart()};
        if (const std::string bad = badSectors_.describe({tables}); !bad.empty()) {
            sink_.warn({"the boot sector or a FAT is not whole: " + bad});
        } else if (!table_.fault().empty()) {
            sink_.warn({std::string(table_.fault())});
        }
        const auto isBroken = [](const Node& node) {
            return !node.isFolder && node.chain.end != ChainEnd::Exact;
        };
        // What is left of a broken chain is no sign of a missing file.
        const std::size_t lost = table_.countLostChains();
        const auto broken = static_cast<std::size_t>(std::ranges::count_if(nodes_, isBroken));
        if (lost > 0 && nodes_.empty()) {
            markDamaged(root, "it is empty, and yet the FAT has files");
        } else if (lost > broken) {
            sink_.warn(
                {fmt::format("no file owns {} of the FAT's chains of clusters", lost - broken)});
        }
    }

    void addToSink(Node& node, const std::string& prefix) {
        MemberHeader header{.path = prefix + node.name,
                            .kind = node.isFolder ? MemberKind::Folder : MemberKind::File,
                            .size = std::min<std::uint64_t>(node.size, volume_.size()),
                            .modified = node.modified,
                            .isLocalTime = true};
        if (node.isHidden) {
            header.warnings.push_back(
                {"its entry lies past the end of its folder, hidden from DOS"});
        }
        if (node.isFolder && node.cluster == 0) {
            header.warnings.push_back({"it has no cluster"});
        }
        MemberContent content = node.isFolder ? Extents() : contentOf(node, header.warnings);
        sink_.add(header, std::move(content));
    }

    MemberContent contentOf(Node& file, std::vector<Problem>& warnings) const {
        Chain& chain = file.chain;
        if (!chain.isComplete()) {
            return Problem{faultOf(chain)};
        }
        if (chain.end != ChainEnd::Exact) {
            warnings.push_back({faultOf(chain)});
        }
        if (chain.isDisputed) {
            warnings.push_back({"the copies of the FAT disagree on where it lies"});
        }
        if (table_.isAnyShared(chain.extents)) {
            if (chain.end != ChainEnd::Exact) {
                return Problem{"it is cross-linked, and " + faultOf(chain)};
            }
            warnings.push_back({"it is cross-linked, so some of its bytes may be another file's"});
        }
        if (!chain.extents.empty()) {
            chain.extents.back().size -= totalSize(chain.extents) - file.size;
        }
        if (std::string bad = badSectors_.describe(chain.extents); !bad.empty()) {
            return Problem{std::move(bad)};
        }
        const auto isThere = [this](const Extent& part) { return part.liesWithin(volume_.size()); };
        if (!std::ranges::all_of(chain.extents, isThere)) {
            return Problem{pastTheEnd};
        }
        return std::move(chain.extents);
    }

    const ByteSource& volume_;
    const Layout& layout_;
    MemberSink& sink_;
    const BadSectors& badSectors_;
    Table table_;
    std::vector<Node> nodes_;
    /// The entries that follow end marks, each with the depth of its folder.
    std::deque<std::pair<Node, std::size_t>> hidden_;
    /// Where the clusters that have been read as folders start.
    std::unordered_set<std::uint64_t> folderClusters_;
    bool isDamaged_ = false;
};

void listImage(const ByteSource& file, MemberSink& sink) {
    const std::optional<Layout> layout = findLayout(ReadHead(file));
    if (!layout) {
        throw FormatError("it has no FAT", 0);
    }
    if (layout->heads == 1 && layout->bits == 12 && file.size() == 2 * layout->size()) {
        sink.warn({"the image is twice the size of its single-sided disk, and its first half is "
                   "taken for that side"});
    }
    listVolume(file, *layout, sink);
}

} // namespace

void listVolume(const ByteSource& volume, const Layout& layout, MemberSink& sink,
                const BadSectors& badSectors) {
    if (layout.overrulesBootSector) {
        sink.warn(
            {"the parameter block does not suit the disk, which is read as its FAT suggests"});
    }
    VolumeReader(volume, layout, sink, badSectors).list();
}

extern const Format format{
    .id = "fat",
    .name = "FAT disk image",
    .description = "Images of FAT12, FAT16 and FAT32 disks, including those of DOS 1.x without a "
                   "parameter block.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return likelyIf(isVolume(readHead)); },
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = archive::notADocument,
    .list = listImage};

} // namespace relic::fat
