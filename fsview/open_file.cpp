#include "fsview/open_file.h"

#include "base/files.h"

#include <algorithm>
#include <atomic>

namespace relic {
namespace {

constexpr off_t largestCopy = 4 << 20;
constexpr off_t allCopies = 64 << 20;

constexpr off_t smallestChecked = 1 << 20;
constexpr std::size_t mostChecked = 8;

/// A share of the memory for copies, given back when the copy closes.
class Copy {
public:
    explicit Copy(off_t size) : size_(size), fits_((total += size) <= allCopies) {}
    Copy(const Copy&) = delete;
    Copy& operator=(const Copy&) = delete;
    ~Copy() { total -= size_; }

    bool fits() const { return fits_; }

    Fd file;

private:
    static inline std::atomic<off_t> total = 0;
    off_t size_;
    bool fits_;
};

} // namespace

Bytes OpenFile::read(std::uint64_t offset, std::size_t count) const {
    Bytes bytes = readAt(file->get(), start + offset,
                         std::min<std::uint64_t>(count, size - std::min(offset, size)));
    if (guard && !guard->hasBytesOf(statOf(file->get()))) {
        throwErrno("the file was rewritten while open", ESTALE);
    }
    return bytes;
}

std::optional<OpenFile> openOriginal(const OpenSource& source) {
    OpenFile opened{source.file, source.version};
    if (const off_t size = source.version.size; size <= largestCopy) {
        if (const auto copy = std::make_shared<Copy>(size); copy->fits()) {
            try {
                copy->file =
                    sealedFile(readAt(source.file->get(), 0, static_cast<std::size_t>(size)));
                opened = {SharedFd(copy, &copy->file)};
            } catch (const std::system_error&) {
                // On a failing disk, the sectors that can be read should still be readable.
            }
        }
    }
    if (!source.version.describes(statOf(source.file->get()))) {
        return std::nullopt;
    }
    return opened;
}

void CheckedOutputs::keep(NodeId id, const Version& source, const SharedFd& file) {
    const struct stat status = statOf(file->get());
    const Version version = Version::of(status);
    // One without a name is in memory, and one just written could change unnoticed.
    if (source.size + version.size < smallestChecked || status.st_nlink == 0 ||
        !version.isSettled) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    kept_.push_front({id, file, version});
    if (kept_.size() > mostChecked) {
        kept_.pop_back();
    }
}

SharedFd CheckedOutputs::find(NodeId id) {
    const std::scoped_lock lock(mutex_);
    // Eviction from the cache counts as a change, so its space is soon given back.
    std::erase_if(
        kept_, [](const Kept& kept) { return !kept.version.describes(statOf(kept.file->get())); });
    const auto found = std::ranges::find(kept_, id, &Kept::id);
    return found != kept_.end() ? found->file : nullptr;
}

} // namespace relic
