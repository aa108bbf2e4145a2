#include "tree/attributes.h"

#include "base/files.h"

#include <linux/limits.h>

#include <array>

namespace relic {
namespace {

/// The rights of a sibling that is made of two real files, or else null.
const Rights* rightsOf(const TreeEntry& entry) {
    const Companion* companion = entry.source.companion.get();
    return companion != nullptr && companion->rights ? &*companion->rights : nullptr;
}

bool showsThrough(const TreeEntry& entry, std::string_view name) {
    if (rightsOf(entry) != nullptr) {
        return false;
    }
    const bool isOriginal = !entry.output && entry.source.member() == nullptr;
    return (name.starts_with("system.posix_acl_") && !S_ISLNK(entry.source.status.st_mode)) ||
           (isOriginal && name.starts_with("user."));
}

/// Changes an archive's access control list so that whoever may read it may enter its folders.
void letReadersEnter(std::string& list) {
    constexpr std::size_t firstRights = 6;
    constexpr std::size_t entrySize = 8;
    for (std::size_t at = firstRights; at < list.size(); at += entrySize) {
        list[at] = static_cast<char>((list[at] & ~S_IXOTH) | (list[at] & S_IROTH) >> 2);
    }
}

} // namespace

ino_t shownInode(const SourceRoot& root, const FileId& source, std::optional<Output> output) {
    constexpr unsigned outputBits = 4;
    constexpr ino_t foreign = ino_t{1} << 63;
    static_assert(allOutputs.size() < 1U << outputBits);
    const auto& [device, inode] = source;
    const ino_t tag = output ? static_cast<ino_t>(*output) + 1 : 0;
    if (device == root.entry().status.st_dev && inode < foreign >> outputBits) {
        return inode << outputBits | tag;
    }
    // Other file systems mounted within the source, and huge numbers, share the upper half.
    const std::array<std::uint64_t, 3> parts{device, inode, tag};
    const std::string_view bytes(reinterpret_cast<const char*>(parts.data()), sizeof parts);
    return foreign | std::hash<std::string_view>()(bytes);
}

struct stat attributesOf(const SourceRoot& root, const TreeEntry& entry, const OutputFacts& facts) {
    struct stat shown = entry.source.status;
    shown.st_ino = shownInode(root, {shown.st_dev, shown.st_ino}, entry.output);
    if (entry.output) {
        shown.st_mode = S_IFREG | (shown.st_mode & DEFFILEMODE);
        shown.st_nlink = 1;
        setSize(shown, facts.size);
    }
    if (const Rights* rights = rightsOf(entry)) {
        shown.st_uid = rights->owner;
        shown.st_gid = rights->group;
        shown.st_mode = S_IFREG | rights->mode;
    }
    // Programs that copy only what is newer must see a change in the companion.
    if (const auto& companion = entry.source.companion) {
        const SourceEntry& other = companion->entry;
        const Version& own = entry.source.version;
        shown.st_mtim =
            other.version.modified > own.modified ? other.status.st_mtim : shown.st_mtim;
        shown.st_ctim = other.version.changed > own.changed ? other.status.st_ctim : shown.st_ctim;
    }
    return shown;
}

std::string linkTargetOf(const SourceEntry& link) {
    if (const MemberRef* ref = link.member()) {
        return ref->member.target;
    }
    std::array<char, PATH_MAX> text{};
    const ssize_t size = checked(
        readlinkat(link.location->openPath().get(), "", text.data(), text.size()), "readlink");
    return {text.data(), static_cast<std::size_t>(size)};
}

std::optional<std::string> sourceAttribute(const TreeEntry& entry, const std::string& name) {
    if (const Rights* rights = rightsOf(entry);
        rights != nullptr && name == aclAttribute && !rights->acl.empty()) {
        return rights->acl;
    }
    if (!showsThrough(entry, name)) {
        return std::nullopt;
    }
    std::optional<std::string> value = realLocationOf(*entry.source.location).attribute(name);
    if (value && entry.source.isFolder() && entry.source.member() != nullptr) {
        letReadersEnter(*value);
    }
    return value;
}

std::string attributeNames(Tree& tree, const TreeEntry& entry) {
    const MemberRef* ref = entry.source.member();
    const bool hasStatus =
        entry.output || (ref != nullptr && (!ref->member.status.isOk() ||
                                            tree.sources().isKnownFlawed(entry.source)));
    std::string names = hasStatus ? std::string(statusAttribute) + '\0' : "";
    if (const Rights* rights = rightsOf(entry); rights != nullptr && !rights->acl.empty()) {
        names += std::string(aclAttribute) + '\0';
    }
    const std::string all = realLocationOf(*entry.source.location).attributeNames();
    for (std::size_t start = 0; start < all.size();) {
        const std::string name = all.substr(start, all.find('\0', start) - start);
        if (showsThrough(entry, name)) {
            names += name + '\0';
        }
        start += name.size() + 1;
    }
    return names;
}

} // namespace relic
