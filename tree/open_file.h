#pragma once

#include "tree/tree.h"

namespace relic {

/// The bytes that an open handle reads.
struct OpenFile {
    SharedFd file;
    /// Set if `file` is the source itself, which could be rewritten under the reader.
    std::optional<Version> guard;
    /// The part of `file` that is read, which for a member is not all of it.
    std::uint64_t start = 0;
    std::uint64_t size = UINT64_MAX;

    /// Reads up to `count` bytes. Throws ESTALE rather than mix the bytes of two versions.
    Bytes read(std::uint64_t offset, std::size_t count) const;
};

/// Opens the files of a tree for readers who have been told their sizes. Each function gives
/// nothing if the file no longer has the bytes that they were told of. Thread-safe.
class FileOpener {
public:
    explicit FileOpener(Tree& tree);

    /// Opens a real file or a member. A real file of up to 4 MiB is copied, while all copies come
    /// to less than 64 MiB, so that its handle keeps its bytes even if it is rewritten in place.
    Task<std::optional<OpenFile>> openOriginal(const SourceEntry& source, const Caller& caller);

    /// Opens a sibling that was announced with `facts`.
    Task<std::optional<OpenFile>> openSibling(const SourceEntry& source, Output output,
                                              const OutputFacts& facts, const Caller& caller);

    /// Closes the siblings that the daemon has evicted since they were opened.
    void dropUnusedFiles();

private:
    /// A sibling in the daemon's cache, which matched its checksum when it had this version.
    struct CheckedOutput {
        Version source;
        OutputFacts facts;
        SharedFd file;
        Version version;
    };

    Task<std::optional<OpenSource>> openUnchanged(const SourceEntry& source, const Caller& caller);
    void keepChecked(const SourceEntry& source, Output output, const Rendered& rendered);

    Tree& tree_;
    /// The last few large siblings that were opened. For each open the daemon hashes the source and
    /// checks the output, which takes many times as long as reading it from the page cache.
    LruCache<std::pair<FileId, Output>, CheckedOutput> checked_;
};

} // namespace relic
