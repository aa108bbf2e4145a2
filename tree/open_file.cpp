#include "tree/open_file.h"

#include "base/files.h"

#include <algorithm>
#include <atomic>

namespace relic {
namespace {

constexpr off_t largestCopy = 4 << 20;
constexpr off_t mostBytesInCopies = 64 << 20;

constexpr off_t smallestChecked = 1 << 20;
constexpr std::size_t mostChecked = 8;

/// A copy of an original in memory. Its size counts against the limit for as long as it exists.
class Copy {
public:
    explicit Copy(off_t size) : size_(size), fits_((total += size) <= mostBytesInCopies) {}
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

std::optional<OpenFile> copyOrGuard(const OpenSource& source) {
    OpenFile opened{source.file, source.entry.version};
    if (const off_t size = source.entry.version.size; size <= largestCopy) {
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
    if (!source.entry.version.describes(statOf(source.file->get()))) {
        return std::nullopt;
    }
    return opened;
}

/// Whether an error means that a name no longer leads to the file that it did.
bool isReplaced(int error) {
    return error == ENOENT || error == ELOOP || error == ENOTDIR || error == ESTALE;
}

} // namespace

Bytes OpenFile::read(std::uint64_t offset, std::size_t count) const {
    Bytes bytes = readAt(file->get(), start + offset,
                         std::min<std::uint64_t>(count, size - std::min(offset, size)));
    if (guard && !guard->hasBytesOf(statOf(file->get()))) {
        throwErrno("the file was rewritten while open", ESTALE);
    }
    return bytes;
}

FileOpener::FileOpener(Tree& tree) : tree_(tree), checked_({mostChecked}) {}

Task<std::optional<OpenFile>> FileOpener::openOriginal(const SourceEntry& source,
                                                       const Caller& caller) {
    if (const MemberRef* ref = source.member()) {
        tree_.sources().checkReadable(source);
        const Bundle bundle = co_await tree_.sources().bundleOf(*ref, caller);
        co_return OpenFile{bundle.file, std::nullopt, ref->member.offset, ref->member.size};
    }
    const std::optional<OpenSource> opened = co_await openUnchanged(source, caller);
    co_return opened ? copyOrGuard(*opened) : std::nullopt;
}

Task<std::optional<OpenFile>> FileOpener::openSibling(const SourceEntry& source, Output output,
                                                      const OutputFacts& facts,
                                                      const Caller& caller) {
    const std::optional<OpenSource> opened = co_await openUnchanged(source, caller);
    if (!opened) {
        co_return std::nullopt;
    }
    dropUnusedFiles();
    const std::optional<CheckedOutput> kept = checked_.find({source.version.file(), output});
    if (kept && kept->source == source.version && kept->facts == facts) {
        co_return OpenFile{kept->file};
    }
    const std::optional<Rendered> rendered =
        co_await tree_.render(*opened, output, Operation::Render, caller);
    // Other bytes than those whose size was announced are never served.
    if (!rendered || rendered->facts != facts) {
        co_return std::nullopt;
    }
    keepChecked(source, output, *rendered);
    co_return OpenFile{rendered->file};
}

void FileOpener::dropUnusedFiles() {
    // Eviction moves a file's change time, as damage to it does.
    checked_.sweep([](const CheckedOutput& kept) {
        struct stat status{};
        return fstat(kept.file->get(), &status) != 0 || !kept.version.describes(status);
    });
}

Task<std::optional<OpenSource>> FileOpener::openUnchanged(const SourceEntry& source,
                                                          const Caller& caller) {
    try {
        OpenSource opened = co_await tree_.sources().open(source, caller);
        if (opened.isUnchanged()) {
            co_return opened;
        }
    } catch (const std::system_error& error) {
        if (!isReplaced(error.code().value())) {
            throw;
        }
    }
    co_return std::nullopt;
}

void FileOpener::keepChecked(const SourceEntry& source, Output output, const Rendered& rendered) {
    const struct stat status = statOf(rendered.file->get());
    const Version version = Version::of(status);
    // A file without a name is evicted or in memory, and one just written could change unnoticed.
    if (source.version.size + version.size >= smallestChecked && status.st_nlink > 0 &&
        version.isSettled) {
        checked_.put({source.version.file(), output},
                     {source.version, rendered.facts, rendered.file, version});
    }
}

} // namespace relic
