#include "fsview/folder.h"

#include "base/files.h"

#include <algorithm>

namespace relic {

Folder::Folder(const SourceTree& tree, Siblings& siblings, PlacePtr place)
    : tree_(tree), place_(std::move(place)) {
    if (place_->packed) {
        shelved_ = siblings.bundleOf(*place_->packed);
    } else {
        real_ = place_->locate();
    }
}

std::optional<Found> Folder::find(const std::string& name) const {
    if (real_) {
        return tree_.find(place_, real_, name);
    }
    const Member* member = shelved_.bundle->index.find(place_->packed->member.id, name);
    return member != nullptr ? std::optional(foundOf(*member)) : std::nullopt;
}

std::vector<FolderEntry> Folder::entries() const {
    if (real_) {
        const dev_t device = statOf(real_.get()).st_dev;
        std::vector<FolderEntry> entries = readFolder(*place_);
        for (FolderEntry& entry : entries) {
            entry.inode = shownInode(tree_, device, entry.inode);
        }
        return entries;
    }
    const auto entryOf = [this](const std::string& name, const Member& member) {
        const struct stat status = foundOf(member).status;
        return FolderEntry{name, shownInode(tree_, status.st_dev, status.st_ino),
                           status.st_mode & S_IFMT};
    };
    const BundleIndex& index = shelved_.bundle->index;
    const Member& self = place_->packed->member;
    std::vector entries{entryOf(".", self), entryOf("..", index.members()[self.parent])};
    for (const Member* member : index.childrenOf(self.id)) {
        entries.push_back(entryOf(member->name, *member));
    }
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

Found Folder::foundOf(const Member& member) const {
    const Packed& here = *place_->packed;
    return foundIn(place_, member.name, {here.archive, here.version, member, shelved_.checksum});
}

ino_t shownInode(const SourceTree& tree, dev_t device, ino_t inode, std::optional<Output> output) {
    constexpr unsigned outputBits = 4;
    constexpr ino_t foreign = ino_t{1} << 63;
    static_assert(allOutputs.size() < 1U << outputBits);
    const ino_t tag = output ? static_cast<ino_t>(*output) + 1 : 0;
    if (device == tree.root().status.st_dev && inode < foreign >> outputBits) {
        return inode << outputBits | tag;
    }
    // Other file systems mounted within the source, and huge numbers, share the upper half.
    const std::array<std::uint64_t, 3> parts{device, inode, tag};
    const std::string_view bytes(reinterpret_cast<const char*>(parts.data()), sizeof parts);
    return foreign | std::hash<std::string_view>()(bytes);
}

} // namespace relic
