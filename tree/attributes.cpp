#include "tree/attributes.h"

#include "base/files.h"

#include <linux/limits.h>
#include <sys/xattr.h>

#include <array>

namespace relic {
namespace {

bool showsThrough(const TreeEntry& entry, std::string_view name) {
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

/// Calls getxattr or listxattr on an entry's real file. Gives nothing if it has no such attribute.
template <typename Get>
std::optional<std::string> fetch(const TreeEntry& entry, Get get) {
    const Fd file = realLocationOf(*entry.source.location).openPath();
    const std::filesystem::path path = pathOf(file.get());
    std::string value;
    ssize_t size = get(path.c_str(), nullptr, 0);
    if (size > 0) {
        value.resize(XATTR_SIZE_MAX);
        size = get(path.c_str(), value.data(), value.size());
    }
    if (size < 0 && (errno == ENODATA || errno == ENOTSUP)) {
        return std::nullopt;
    }
    return value.substr(0, static_cast<std::size_t>(checked(size, "extended attribute")));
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
    if (!showsThrough(entry, name)) {
        return std::nullopt;
    }
    std::optional<std::string> value =
        fetch(entry, [&name](const char* path, char* into, std::size_t size) {
            return getxattr(path, name.c_str(), into, size);
        });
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
    const std::string all = fetch(entry, listxattr).value_or("");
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
