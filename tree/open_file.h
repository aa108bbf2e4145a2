#pragma once

#include "daemon/job.h"
#include "tree/location.h"

namespace relic {

class ChangeGuard;

/// The bytes of one version of a real file, a member or a sibling. Copies are cheap. Thread-safe.
class OpenFile {
public:
    /// All of a file that is never written again.
    explicit OpenFile(SharedFd file) : file_(std::move(file)) {}

    /// A file of the source, whose size and modification time are checked at each read.
    static OpenFile ofOriginal(SharedFd file, const SourceEntry& entry);

    /// An archive in the source. Its change time is checked too, so that even a rewrite which puts
    /// the modification time back is seen. It may be renamed, and deleted.
    static OpenFile ofArchive(SharedFd file, const SourceEntry& entry);

    /// The part of these bytes that some extents select.
    OpenFile within(Extents extents) const;

    const SharedFd& file() const { return file_; }

    /// Where the bytes lie in `file`. It is empty if they are all of it.
    const Layers& layers() const { return layers_; }

    /// Whether the bytes lie in the source, which could be rewritten under the reader.
    bool isGuarded() const { return guard_ != nullptr; }

    std::uint64_t size() const;

    /// Reads up to `count` bytes. Throws ESTALE rather than mix the bytes of two versions.
    Bytes read(std::uint64_t offset, std::size_t count) const;

    /// Throws ESTALE if the source no longer has these bytes.
    void checkUnchanged() const;

    /// Copies up to `limit` bytes into a sealed file.
    OpenFile copy(std::uint64_t limit = UINT64_MAX) const;

    /// Copies up to 4 MiB out of the source, while all such copies come to less than 64 MiB, so
    /// that the bytes outlast a rewrite. In any other case it gives this file as it is.
    OpenFile copyIfSmall() const;

private:
    SharedFd file_;
    std::shared_ptr<ChangeGuard> guard_;
    Layers layers_;
    /// The bytes that the layers select, or null if there are none.
    std::shared_ptr<const ByteSource> part_;
};

} // namespace relic
