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

/// Opens a file for reading, without blocking on a FIFO and, where that is allowed, without
/// changing the access time. On failure it returns an empty Fd and sets errno.
Fd openToRead(int directory, const char* name, int extraFlags = 0);

/// Returns a second descriptor of an open file, or throws.
Fd duplicate(int fd);

/// Reads `count` bytes at `offset`, or fewer if the file ends first.
Bytes readAt(int fd, std::uint64_t offset, std::size_t count);

/// Reads up to `limit` bytes: from the start of a regular file, or from the current position of any
/// other kind.
Bytes readAll(int fd, std::size_t limit);

void writeAll(int fd, ByteView bytes);

/// Returns a memory file that holds `bytes` and that nobody can change.
Fd sealedFile(ByteView bytes);

/// Copies up to `limit` bytes of `source` into a sealed memory file. `offset` applies only if the
/// source is a regular file.
Fd sealedCopy(int source, std::uint64_t limit, std::uint64_t offset = 0);

/// Returns an empty memory file, which the caller can write and then seal.
Fd memoryFile();
void seal(const Fd& file);

/// Reads up to `limit` bytes of a regular file, and calls `take` with each chunk.
void forEachChunk(int fd, std::uint64_t limit, const std::function<void(ByteView)>& take);

/// Creates a folder and its missing parents, with access for the owner only.
void createPrivateFolders(const std::filesystem::path& folder);

/// Returns the path under /proc by which this process can name an open descriptor.
std::filesystem::path pathOf(int fd);

} // namespace relic
