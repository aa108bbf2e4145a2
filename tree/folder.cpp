#include "tree/folder.h"

#include "base/files.h"
#include "base/owned.h"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>

namespace relic {

Folder::Folder(LocationPtr location, const SourceRoot* root)
    : location_(std::move(location)), root_(root), real_(location_->openPath()) {}

Folder::Folder(LocationPtr location, std::shared_ptr<const ListedArchive> archive,
               std::shared_ptr<const OpenArchive> pinned)
    : location_(std::move(location)), archive_(std::move(archive)), pinned_(std::move(pinned)) {}

std::optional<SourceEntry> Folder::find(const std::string& name) const {
    if (real_) {
        return findReal(name);
    }
    const ArchiveIndex& index = archive_->index();
    const std::uint32_t self = location_->member->member.id;
    // A member without a name of its own is the first in its archive.
    const Member* first = index.members().size() > 1 ? &index.members()[1] : nullptr;
    const Member* member =
        self == 0 && first != nullptr && first->isUnnamed && nameOf(*first) == name
            ? first
            : index.find(self, name);
    return member != nullptr && nameOf(*member) == name ? std::optional(entryOf(*member))
                                                        : std::nullopt;
}

std::vector<FolderEntry> Folder::entries() const {
    std::vector<FolderEntry> entries = real_ ? realEntries() : memberEntries();
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

Folder Folder::subfolder(const SourceEntry& entry) const {
    return real_ ? Folder(entry.location, root_) : Folder(entry.location, archive_, pinned_);
}

std::optional<SourceEntry> Folder::findReal(const std::string& name) const {
    Location location{.parent = location_,
                      .name = name,
                      .anchor = root_ != nullptr ? root_->coveredAt(real_, name) : nullptr,
                      .followsLinks = followsLinks_};
    const int flags = followsLinks_ ? 0 : AT_SYMLINK_NOFOLLOW;
    struct stat status{};
    if (location.anchor) {
        status = statOf(location.anchor->get());
    } else if (fstatat(real_.get(), name.c_str(), &status, flags) != 0) {
        // The source's own limit on names may be lower than a sibling's name needs.
        if (errno == ENOENT || errno == ENAMETOOLONG) {
            return std::nullopt;
        }
        throwErrno("cannot examine it");
    }
    return SourceEntry::of(std::make_shared<Location>(std::move(location)), status);
}

std::vector<FolderEntry> Folder::realEntries() const {
    Fd file = location_->open();
    const dev_t device = statOf(file.get()).st_dev;
    const Owned<DIR, closedir> stream(fdopendir(file.get()));
    if (!stream) {
        throwErrno("cannot list it");
    }
    file.release();
    std::vector<FolderEntry> entries;
    while (true) {
        errno = 0;
        const dirent* entry = readdir(stream.get());
        if (entry == nullptr) {
            break;
        }
        entries.push_back(
            {entry->d_name, {device, entry->d_ino}, static_cast<mode_t>(DTTOIF(entry->d_type))});
    }
    if (errno != 0) {
        throwErrno("cannot list it");
    }
    return entries;
}

std::vector<FolderEntry> Folder::memberEntries() const {
    const auto named = [this](std::string name, const Member& member) {
        const mode_t type = member.kind == MemberKind::File     ? S_IFREG
                            : member.kind == MemberKind::Folder ? S_IFDIR
                                                                : S_IFLNK;
        return FolderEntry{std::move(name), fileIdOf(location_->member->archive, member), type,
                           member.part ||
                               archive_->formatOf(member) != std::optional<const Format*>(nullptr),
                           member.part.has_value()};
    };
    const std::vector<Member>& members = archive_->index().members();
    const Member& self = location_->member->member;
    std::vector entries{named(".", self), named("..", members[self.parent])};
    for (const std::uint32_t id : archive_->index().childrenOf(self.id)) {
        entries.push_back(named(nameOf(members[id]), members[id]));
    }
    return entries;
}

std::string Folder::nameOf(const Member& member) const {
    if (!member.isUnnamed || member.id != 1) {
        return member.name;
    }
    const std::filesystem::path archive = location_->member->archive.location->name;
    const std::string stem = archive.stem();
    const bool isUsable = stem != "." && stem != ".." && archive_->index().find(0, stem) == nullptr;
    return isUsable ? stem : member.name;
}

SourceEntry Folder::entryOf(const Member& member) const {
    MemberRef ref{location_->member->archive, member, archive_->facts().checksum, pinned_,
                  location_->member->isInWorkbook};
    ref.member.format = archive_->formatOf(member);
    // A member without a checksum is no surer than the archive that it lies in.
    if (!member.data.extents.empty()) {
        ref.member.status = member.status.with(doubtsAbout(ref.archive));
    }
    return memberEntry(location_, nameOf(member), std::move(ref));
}

} // namespace relic
