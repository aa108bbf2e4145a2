#pragma once

#include "base/bytes.h"
#include "base/fd.h"

#include <sys/stat.h>

#include <filesystem>
#include <functional>

namespace relic {

struct stat statOf(int fd);

inline bool isSameFile(const struct stat& a, const struct stat& b) {
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// Opens a file to read without waiting on a FIFO or, where allowed, changing its access time.
/// Gives no descriptor, and sets errno, on failure.
Fd openToRead(int directory, const char* name, int extraFlags = 0);

/// Up to `count` bytes from `offset`; fewer only at the end of the file.
Bytes readAt(int fd, std::uint64_t offset, std::size_t count);

/// A regular file from its start, or anything else from its current position, up to `limit` bytes.
Bytes readAll(int fd, std::size_t limit);

void writeAll(int fd, ByteView bytes);

/// A file in memory that nobody can change.
Fd sealedFile(ByteView bytes);

/// The same of up to `limit` bytes of a file, from `offset` if it is a regular one.
Fd sealedCopy(int source, std::uint64_t limit, std::uint64_t offset = 0);

/// An empty file in memory, to be written and then sealed.
Fd memoryFile();
void seal(const Fd& file);

/// Passes on up to `limit` bytes of a regular file, a part at a time.
void forParts(int fd, std::uint64_t limit, const std::function<void(ByteView)>& take);

/// Creates a folder and its parents, each for its owner alone.
void createPrivateFolders(const std::filesystem::path& folder);

/// The path by which this process can name an open descriptor.
std::filesystem::path pathOf(int fd);

} // namespace relic
