#include "tree/location.h"

#include "base/files.h"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/xattr.h>

namespace relic {
namespace {

/// Calls `open` with a folder's descriptor, a name within it, and flags that it must add.
template <typename Open>
Fd openWith(const Location& location, const Open& open) {
    const Fd parent = location.parent ? location.parent->openPath() : Fd();
    const bool isCurrentFolder = !location.parent && location.name.empty();
    return open(parent ? parent.get() : AT_FDCWD, isCurrentFolder ? "." : location.name.c_str(),
                location.followsLinks ? 0 : O_NOFOLLOW);
}

Fd openPathAt(int folder, const char* name, int flags) {
    return Fd(openat(folder, name, O_PATH | O_CLOEXEC | flags));
}

/// Calls getxattr or listxattr on a file. Gives nothing if it has no such attribute.
template <typename Get>
std::optional<std::string> fetch(const Location& location, Get get) {
    const Fd file = location.openPath();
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

std::filesystem::path Location::path() const {
    return parent ? parent->path() / name : std::filesystem::path(name);
}

Fd Location::openPath() const {
    Fd file = anchor ? Fd(fcntl(anchor->get(), F_DUPFD_CLOEXEC, 0)) : openWith(*this, openPathAt);
    checked(file.get(), "cannot reach it");
    return file;
}

Fd Location::open() const {
    Fd file = anchor ? openToRead(anchor->get(), ".") : openWith(*this, openToRead);
    checked(file.get(), "cannot open it");
    return file;
}

std::optional<std::string> Location::attribute(const std::string& key) const {
    return fetch(*this, [&key](const char* path, char* into, std::size_t size) {
        return getxattr(path, key.c_str(), into, size);
    });
}

std::string Location::attributeNames() const {
    return fetch(*this, listxattr).value_or("");
}

SourceEntry SourceEntry::examine(LocationPtr location) {
    const struct stat status = statOf(location->openPath().get());
    return of(std::move(location), status);
}

SourceEntry SourceEntry::unexamined(LocationPtr location) {
    return {std::move(location)};
}

bool isReplaced(int error) {
    return error == ENOENT || error == ELOOP || error == ENOTDIR || error == ESTALE;
}

void setSize(struct stat& status, std::uint64_t size) {
    constexpr off_t blockSize = 512;
    status.st_size = static_cast<off_t>(size);
    // With too few blocks, cp and tar would take the file for a sparse one.
    status.st_blocks = (status.st_size + blockSize - 1) / blockSize;
}

} // namespace relic
