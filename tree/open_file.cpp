#include "tree/open_file.h"

#include "base/files.h"

#include <atomic>
#include <mutex>

namespace relic {
namespace {

constexpr std::uint64_t largestCopy = 4 << 20;
constexpr std::uint64_t mostBytesInCopies = 64 << 20;
constexpr std::size_t copiedAtOnce = 120 << 10;

/// A copy in memory. Its size counts against the limit for as long as it exists.
class Copy {
public:
    explicit Copy(std::uint64_t size) : size_(size), fits_((total += size) <= mostBytesInCopies) {}
    Copy(const Copy&) = delete;
    Copy& operator=(const Copy&) = delete;
    ~Copy() { total -= size_; }

    bool fits() const { return fits_; }

    SharedFd file;

private:
    static inline std::atomic<std::uint64_t> total = 0;
    std::uint64_t size_;
    bool fits_;
};

} // namespace

/// Tells whether an open file of the source still has the bytes of one version.
class ChangeGuard {
public:
    ChangeGuard(const SourceEntry& entry, bool checksChangeTime)
        : location_(entry.location), checksChangeTime_(checksChangeTime), version_(entry.version) {}

    bool holds(const struct stat& now) {
        const std::scoped_lock lock(mutex_);
        if (!version_.hasBytesOf(now)) {
            return false;
        }
        if (!checksChangeTime_ || version_.describes(now)) {
            return true;
        }
        // A deletion and a rename move the change time too. Each of them excuses one move.
        const bool isExcused = now.st_nlink == 0
                                   ? !std::exchange(wasDeleted_, true)
                                   : !isInPlace(now) && !std::exchange(wasMoved_, true);
        version_ = isExcused ? Version::of(now) : Version();
        return isExcused;
    }

private:
    bool isInPlace(const struct stat& file) const {
        try {
            return isSameFile(statOf(location_->openPath().get()), file);
        } catch (const std::system_error& error) {
            return error.code().value() != ENOENT;
        }
    }

    LocationPtr location_;
    bool checksChangeTime_;
    std::mutex mutex_;
    Version version_;
    bool wasMoved_ = false;
    bool wasDeleted_ = false;
};

OpenFile OpenFile::ofOriginal(SharedFd file, const SourceEntry& entry) {
    OpenFile opened(std::move(file));
    opened.guard_ = std::make_shared<ChangeGuard>(entry, false);
    return opened;
}

OpenFile OpenFile::ofArchive(SharedFd file, const SourceEntry& entry) {
    OpenFile opened(std::move(file));
    opened.guard_ = std::make_shared<ChangeGuard>(entry, true);
    return opened;
}

OpenFile OpenFile::within(Extents extents) const {
    OpenFile part = *this;
    part.part_ = std::make_shared<ExtentSource>(
        part_ ? part_ : std::make_shared<FileSource>(file_->get()), extents);
    part.layers_.push_back(std::move(extents));
    return part;
}

std::uint64_t OpenFile::size() const {
    return part_ ? part_->size() : FileSource(file_->get()).size();
}

Bytes OpenFile::read(std::uint64_t offset, std::size_t count) const {
    Bytes bytes = part_ ? part_->read(offset, count) : readAt(file_->get(), offset, count);
    checkUnchanged();
    if (part_ && bytes.size() < count && offset + bytes.size() < part_->size()) {
        throwErrno("the file that holds the member has been cut short", EIO);
    }
    return bytes;
}

void OpenFile::checkUnchanged() const {
    if (guard_ && !guard_->holds(statOf(file_->get()))) {
        throwErrno("the file was rewritten while open", ESTALE);
    }
}

OpenFile OpenFile::copy(std::uint64_t limit) const {
    Fd copied = memoryFile();
    const std::uint64_t end = std::min(size(), limit);
    for (std::uint64_t at = 0; at < end; at += copiedAtOnce) {
        writeAll(copied.get(), read(at, std::min<std::uint64_t>(copiedAtOnce, end - at)));
    }
    seal(copied);
    return OpenFile(share(std::move(copied)));
}

OpenFile OpenFile::copyIfSmall() const {
    if (!guard_ || size() > largestCopy) {
        return *this;
    }
    const auto kept = std::make_shared<Copy>(size());
    if (!kept->fits()) {
        return *this;
    }
    try {
        kept->file = copy().file_;
        return OpenFile(SharedFd(kept, kept->file.get()));
    } catch (const std::system_error&) {
        // On a failing disk, the sectors that can be read should still be readable.
        checkUnchanged();
        return *this;
    }
}

} // namespace relic
