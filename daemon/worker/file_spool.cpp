#include "daemon/worker/file_spool.h"

#include "base/files.h"

#include <fcntl.h>
#include <sys/statvfs.h>

namespace relic {
namespace {

constexpr std::size_t mostKeptInMemory = 4 << 20;
constexpr std::size_t writtenAtOnce = 256 << 10;
constexpr std::uint64_t roomInMemory = std::uint64_t{2} << 30;

} // namespace

SpoolFile SpoolFile::make(const std::filesystem::path& folder) {
    const char* chosen = std::getenv("TMPDIR");
    for (const char* place : {folder.c_str(), chosen != nullptr ? chosen : "", "/var/tmp"}) {
        Fd file(open(place, O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR));
        if (struct statvfs disk{}; file && fstatvfs(file.get(), &disk) == 0) {
            return {std::move(file), disk.f_bavail * disk.f_frsize / 2};
        }
    }
    return {memoryFile(), roomInMemory};
}

Bytes FileSpool::read(std::uint64_t offset, std::size_t count) const {
    if (offset >= written_) {
        return MemorySource(pending_).read(offset - written_, count);
    }
    Bytes bytes =
        readAt(disk_.file.get(), offset, std::min<std::uint64_t>(count, written_ - offset));
    const Bytes rest = MemorySource(pending_).read(0, count - bytes.size());
    bytes.insert(bytes.end(), rest.begin(), rest.end());
    return bytes;
}

void FileSpool::append(ByteView bytes) {
    pending_.insert(pending_.end(), bytes.begin(), bytes.end());
    if (pending_.size() > (disk_.file ? writtenAtOnce : mostKeptInMemory)) {
        flush();
    }
}

Fd FileSpool::finish() {
    if (!disk_.file) {
        return sealedFile(pending_);
    }
    flush();
    return {};
}

void FileSpool::flush() {
    if (!disk_.file) {
        disk_ = getFile_();
    }
    if (size() > disk_.room) {
        throwErrno("unpacking it would take more than half of the free space", ENOSPC);
    }
    writeAll(disk_.file.get(), pending_);
    written_ += pending_.size();
    pending_.clear();
}

} // namespace relic
