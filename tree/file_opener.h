#pragma once

#include "tree/tree.h"

namespace relic {

/// Opens the files of a tree for readers who have been told their sizes. Each function gives
/// nothing if the file no longer has the bytes that they were told of. Thread-safe.
class FileOpener {
public:
    explicit FileOpener(Tree& tree);

    /// Opens a real file or a member. A small one is copied out of the source, so that its handle
    /// keeps its bytes even if that is rewritten in place.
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
