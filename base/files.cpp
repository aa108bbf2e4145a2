#include "base/files.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>

namespace relic {
namespace {

constexpr std::uint64_t chunkSize = 120 << 10;

/// Reads until the end or `limit`, starting with room for `expected` bytes.
template <typename Read>
Bytes readUpTo(std::size_t limit, std::size_t expected, Read read, std::uint64_t start = 0) {
    Bytes bytes(std::min(limit, expected));
    std::size_t size = 0;
    while (size < limit) {
        if (size == bytes.size()) {
            bytes.resize(std::min(limit, 2 * size));
        }
        const ssize_t count = TEMP_FAILURE_RETRY(read(&bytes[size], bytes.size() - size, size));
        if (count < 0) {
            const int error = errno;
            throwErrno("cannot read at offset " + std::to_string(start + size), error);
        }
        if (count == 0) {
            break;
        }
        size += static_cast<std::size_t>(count);
    }
    bytes.resize(size);
    return bytes;
}

auto readerFrom(int fd, std::uint64_t offset) {
    return [fd, offset](void* into, std::size_t count, std::size_t done) {
        return pread(fd, into, count, static_cast<off_t>(offset + done));
    };
}

} // namespace

struct stat statOf(int fd) {
    struct stat status{};
    checked(fstat(fd, &status), "cannot examine the file");
    return status;
}

Fd openToRead(int directory, const char* name, int extraFlags) {
    const int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY | extraFlags;
    Fd file(openat(directory, name, flags | O_NOATIME));
    return file || errno != EPERM ? std::move(file) : Fd(openat(directory, name, flags));
}

Fd duplicate(int fd) {
    return Fd(checked(fcntl(fd, F_DUPFD_CLOEXEC, 0), "dup"));
}

Bytes readAt(int fd, std::uint64_t offset, std::size_t count) {
    return readUpTo(count, count, readerFrom(fd, offset), offset);
}

Bytes readAll(int fd, std::size_t limit) {
    const struct stat status = statOf(fd);
    if (S_ISREG(status.st_mode)) {
        return readUpTo(limit, static_cast<std::size_t>(status.st_size) + 1, readerFrom(fd, 0));
    }
    constexpr std::size_t pipeSize = 64 << 10;
    return readUpTo(limit, pipeSize, [fd](void* into, std::size_t count, std::size_t /*done*/) {
        return read(fd, into, count);
    });
}

void writeAll(int fd, ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t count = TEMP_FAILURE_RETRY(write(fd, bytes.data(), bytes.size()));
        bytes = bytes.subspan(static_cast<std::size_t>(checked(count, "cannot write")));
    }
}

Fd memoryFile() {
    return Fd(checked(memfd_create("relicfs", MFD_CLOEXEC | MFD_ALLOW_SEALING), "memfd_create"));
}

void seal(const Fd& file) {
    checked(
        fcntl(file.get(), F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL),
        "cannot seal a memory file");
}

Fd sealedFile(ByteView bytes) {
    Fd file = memoryFile();
    writeAll(file.get(), bytes);
    seal(file);
    return file;
}

Fd sealedCopy(int source, std::uint64_t limit, std::uint64_t offset) {
    if (!S_ISREG(statOf(source).st_mode)) {
        return sealedFile(readAll(source, limit));
    }
    Fd file = memoryFile();
    auto position = static_cast<off_t>(offset);
    for (std::uint64_t left = limit; left > 0;) {
        ssize_t count = sendfile(file.get(), source, &position, left);
        // If sendfile fails, a plain read either succeeds or throws an error with the offset.
        if (count < 0) {
            const Bytes part =
                readAt(source, static_cast<std::uint64_t>(position), std::min(left, chunkSize));
            writeAll(file.get(), part);
            count = std::ssize(part);
            position += count;
        }
        left = count == 0 ? 0 : left - static_cast<std::uint64_t>(count);
    }
    seal(file);
    return file;
}

void forEachChunk(int fd, std::uint64_t limit, const std::function<void(ByteView)>& take) {
    const auto size = static_cast<std::uint64_t>(statOf(fd).st_size);
    for (std::uint64_t offset = 0; offset < std::min(size, limit); offset += chunkSize) {
        take(readAt(fd, offset, std::min({chunkSize, size - offset, limit - offset})));
    }
}

void createPrivateFolders(const std::filesystem::path& folder) {
    if (mkdir(folder.c_str(), 0700) == 0 || errno == EEXIST) {
        return;
    }
    if (errno == ENOENT && folder.has_relative_path()) {
        createPrivateFolders(folder.parent_path());
        if (mkdir(folder.c_str(), 0700) == 0 || errno == EEXIST) {
            return;
        }
    }
    const int error = errno;
    throwErrno("cannot create " + folder.native(), error);
}

std::filesystem::path pathOf(int fd) {
    return "/proc/self/fd/" + std::to_string(fd);
}

} // namespace relic
