#include "tree/companion.h"

#include "base/unicode.h"

#include <unistd.h>

namespace relic {
namespace {

constexpr mode_t everyoneReads = S_IRUSR | S_IRGRP | S_IROTH;

bool isPublic(const Rights& rights) {
    return rights.acl.empty() && (rights.mode & everyoneReads) == everyoneReads;
}

Rights rightsOf(const SourceEntry& entry) {
    return {entry.status.st_uid, entry.status.st_gid, entry.status.st_mode & DEFFILEMODE,
            entry.location->attribute(aclAttribute).value_or("")};
}

/// The regular file of this name, unless it is the source itself.
std::optional<SourceEntry> findOther(const Folder& folder, const std::string& name,
                                     const SourceEntry& source) {
    std::optional<SourceEntry> entry = folder.find(name);
    const bool isOther =
        entry && S_ISREG(entry->status.st_mode) && entry->version.file() != source.version.file();
    return isOther ? std::move(entry) : std::nullopt;
}

std::optional<SourceEntry> findInAnyCase(const Folder& folder, const std::string& name,
                                         const SourceEntry& source) {
    // Most companions differ from the name in nothing or in their extension, and need no listing.
    const std::size_t dot = std::min(name.rfind('.'), name.size());
    for (const std::string& likely : {name, name.substr(0, dot) + lowerCase(name.substr(dot))}) {
        if (std::optional<SourceEntry> entry = findOther(folder, likely, source)) {
            return entry;
        }
    }
    const std::string wanted = lowerCase(name);
    for (const FolderEntry& listed : folder.entries()) {
        if (listed.name.size() == wanted.size() && lowerCase(listed.name) == wanted) {
            if (std::optional<SourceEntry> entry = findOther(folder, listed.name, source)) {
                return entry;
            }
        }
    }
    return std::nullopt;
}

} // namespace

Rights rightsToBoth(const Rights& first, const Rights& second, uid_t self) {
    const bool isSameGroup = first.group == second.group && first.acl == second.acl;
    const mode_t both = first.mode & second.mode;
    if (isSameGroup && first.owner == second.owner) {
        return {first.owner, first.group, both, first.acl};
    }
    if (isPublic(first) || isPublic(second)) {
        return isPublic(second) ? first : second;
    }
    // If either owner may not read its own file, a group or the others could include that owner.
    const bool isShared = isSameGroup && first.acl.empty() && (both & S_IRUSR) != 0;
    // If `self` cannot read both, the siblings are made without the file that it cannot read.
    return {first.owner == second.owner ? first.owner : self, first.group,
            isShared ? both : both & S_IRWXU};
}

SourceEntry withCompanion(SourceEntry source, const Siblings& siblings, const Folder& folder) {
    if (siblings.companionNames == nullptr) {
        return source;
    }
    // The name is a whole path if the user gave it.
    const std::string own = std::filesystem::path(source.location->name).filename();
    try {
        for (const std::string& name : siblings.companionNames(own)) {
            if (std::optional<SourceEntry> entry = findInAnyCase(folder, name, source)) {
                Companion companion{std::move(*entry)};
                if (source.member() == nullptr) {
                    companion.rights =
                        rightsToBoth(rightsOf(source), rightsOf(companion.entry), geteuid());
                }
                source.companion = std::make_shared<Companion>(std::move(companion));
                break;
            }
        }
    } catch (const std::system_error& error) {
        // A companion that is being removed, or that cannot be looked for, is a missing one.
        if (error.code().value() != EACCES && !isReplaced(error.code().value())) {
            throw;
        }
    }
    return source;
}

std::optional<Version> companionVersion(const SourceEntry& source) {
    return source.companion ? std::optional(source.companion->entry.version) : std::nullopt;
}

bool isSettled(const SourceEntry& source) {
    return source.version.isSettled &&
           (!source.companion || source.companion->entry.version.isSettled);
}

} // namespace relic
