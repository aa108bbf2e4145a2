#pragma once

#include "daemon/protocol.h"
#include "formats/archives/archive_index.h"
#include "tree/open_file.h"

#include <mutex>
#include <unordered_map>

namespace relic {

/// One version of an archive as a ListJob has found it, with what has been learnt of its members
/// since. Thread-safe.
class ListedArchive {
public:
    /// Reads the index in a job's output, and throws if it is malformed.
    ListedArchive(const ByteSource& output, std::uint64_t archiveSize, OutputFacts facts,
                  std::optional<OpenFile> snapshot);

    const ArchiveIndex& index() const { return index_; }

    /// The facts of the job's output. They tell apart two listings of one archive, which an upgrade
    /// can make differ.
    const OutputFacts& facts() const { return facts_; }

    /// The copy that was listed, if the archive had only just been written.
    const std::optional<OpenFile>& snapshot() const { return snapshot_; }

    /// The status of the archive as a whole.
    const Status& status() const { return index_.members().front().status; }

    /// A member's format, or nothing if it has not been identified.
    std::optional<const Format*> formatOf(const Member& member) const;
    void setFormat(std::uint32_t id, const Format* format) const;

    /// The members of a folder that have not been identified, in batches that each fit one request
    /// and lie in one file. A member is always in the same batch, so the daemon's cache can answer.
    std::vector<std::vector<std::uint32_t>> unidentifiedIn(std::uint32_t folder) const;

private:
    ArchiveIndex index_;
    OutputFacts facts_;
    std::optional<OpenFile> snapshot_;
    mutable std::mutex mutex_;
    mutable std::unordered_map<std::uint32_t, const Format*> formats_;
};

/// A listed archive, with those of its files that are at hand.
struct OpenArchive {
    std::shared_ptr<const ListedArchive> listed;
    SharedFd spool;
    /// The archive's own bytes.
    std::optional<OpenFile> bytes;

    /// Stands for an archive that is not opened at all. It holds only a notice with the cause.
    static OpenArchive refused(const std::string& cause);
};

} // namespace relic
