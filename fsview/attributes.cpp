#include "fsview/attributes.h"

#include "base/files.h"

#include <linux/limits.h>
#include <sys/xattr.h>

namespace relic {
namespace {

bool showsThrough(const Node& node, std::string_view name) {
    const bool isOriginal = !node.target.output && !node.target.source.place->packed;
    return (name.starts_with("system.posix_acl_") && !S_ISLNK(node.target.source.status.st_mode)) ||
           (isOriginal && name.starts_with("user."));
}

/// Whoever may read an archive may enter its folders.
void letReadersEnter(std::string& list) {
    constexpr std::size_t firstRights = 6;
    constexpr std::size_t entrySize = 8;
    for (std::size_t at = firstRights; at < list.size(); at += entrySize) {
        list[at] = static_cast<char>((list[at] & ~S_IXOTH) | (list[at] & S_IROTH) >> 2);
    }
}

/// Calls getxattr or listxattr on a node's source. Nothing if there is no such thing.
template <typename Get>
std::optional<std::string> fetch(const Node& node, Get get) {
    const Fd place = realPlaceOf(*node.target.source.place).locate();
    const std::filesystem::path path = pathOf(place.get());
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

struct stat attributesOf(const SourceTree& tree, const Node& node) {
    struct stat shown = node.target.source.status;
    shown.st_ino = shownInode(tree, shown.st_dev, shown.st_ino, node.target.output);
    if (node.target.output) {
        shown.st_mode = S_IFREG | (shown.st_mode & DEFFILEMODE);
        shown.st_nlink = 1;
        setSize(shown, node.facts.size);
    }
    return shown;
}

std::optional<std::string> sourceAttribute(const Node& node, const std::string& name) {
    if (!showsThrough(node, name)) {
        return std::nullopt;
    }
    std::optional<std::string> value =
        fetch(node, [&name](const char* path, char* into, std::size_t size) {
            return getxattr(path, name.c_str(), into, size);
        });
    if (value && node.isFolder() && node.target.source.place->packed) {
        letReadersEnter(*value);
    }
    return value;
}

std::string attributeNames(const Node& node) {
    const Packed* packed = node.target.source.place->packed.get();
    const bool hasStatus =
        node.target.output || (packed != nullptr && packed->member.status != "ok");
    std::string names = hasStatus ? std::string(statusAttribute) + '\0' : "";
    const std::string all = fetch(node, listxattr).value_or("");
    for (std::size_t start = 0; start < all.size();) {
        const std::string name = all.substr(start, all.find('\0', start) - start);
        if (showsThrough(node, name)) {
            names += name + '\0';
        }
        start += name.size() + 1;
    }
    return names;
}

} // namespace relic
