#include "tree/file_opener.h"

#include "base/files.h"

namespace relic {
namespace {

constexpr off_t smallestChecked = 1 << 20;
constexpr std::size_t mostChecked = 8;

} // namespace

FileOpener::FileOpener(Tree& tree) : tree_(tree), checked_({mostChecked}) {}

Task<std::optional<OpenFile>> FileOpener::openOriginal(const SourceEntry& source,
                                                       const Caller& caller) {
    if (source.member() != nullptr) {
        const OpenFile member = co_await tree_.sources().openMember(source, caller);
        co_return member.copyIfSmall();
    }
    const std::optional<OpenSource> opened = co_await openUnchanged(source, caller);
    try {
        if (opened) {
            const OpenFile file = OpenFile::ofOriginal(opened->file, source).copyIfSmall();
            if (opened->isUnchanged()) {
                co_return file;
            }
        }
    } catch (const std::system_error& error) {
        if (error.code().value() != ESTALE) {
            throw;
        }
    }
    co_return std::nullopt;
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
        co_return OpenFile(kept->file);
    }
    const std::optional<Rendered> rendered =
        co_await tree_.render(*opened, output, Operation::Render, caller);
    // Other bytes than those whose size was announced are never served.
    if (!rendered || rendered->facts != facts) {
        co_return std::nullopt;
    }
    keepChecked(source, output, *rendered);
    co_return OpenFile(rendered->file);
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
