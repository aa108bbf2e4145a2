#include "tree/folder.h"

#include "base/files.h"
#include "base/owned.h"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>

namespace relic {

Folder::Folder(LocationPtr location, const SourceRoot* root)
    : location_(std::move(location)), root_(root), real_(location_->openPath()) {}

Folder::Folder(LocationPtr location, std::shared_ptr<const Bundle> bundle)
    : location_(std::move(location)), bundle_(std::move(bundle)) {}

std::optional<SourceEntry> Folder::find(const std::string& name) const {
    if (real_) {
        return findReal(name);
    }
    const Member* member = bundle_->index->find(location_->member->member.id, name);
    return member != nullptr ? std::optional(entryOf(*member)) : std::nullopt;
}

std::vector<FolderEntry> Folder::entries() const {
    std::vector<FolderEntry> entries = real_ ? realEntries() : memberEntries();
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

Folder Folder::subfolder(const SourceEntry& entry) const {
    return real_ ? Folder(entry.location, root_) : Folder(entry.location, bundle_);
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
    const auto named = [this](const std::string& name, const Member& member) {
        const SourceEntry entry = entryOf(member);
        return FolderEntry{name, entry.version.file(), entry.status.st_mode & S_IFMT};
    };
    const BundleIndex& index = *bundle_->index;
    const Member& self = location_->member->member;
    std::vector entries{named(".", self), named("..", index.members()[self.parent])};
    for (const Member* member : index.childrenOf(self.id)) {
        entries.push_back(named(member->name, *member));
    }
    return entries;
}

SourceEntry Folder::entryOf(const Member& member) const {
    return memberEntry(
        location_, member.name,
        {location_->member->archive, member, bundle_->checksum, bundle_->file ? bundle_ : nullptr});
}

} // namespace relic
