#pragma once

#include "base/log.h"
#include "base/scheduler.h"
#include "daemon/job_runner.h"
#include "tree/archive_cache.h"
#include "tree/companion.h"

namespace relic {

/// What a tree shows, and what it works with. Whatever it points to must outlive the tree.
struct TreeSetup {
    JobRunner& runner;
    RenderOptions options;
    /// The outputs to show, or none for each format's defaults.
    std::vector<Output> outputs;

    // A mount sets the rest, and a command does not.

    const SourceRoot* root = nullptr;
    /// Waits end on its threads. Without it, they block the thread that waits.
    Scheduler* scheduler = nullptr;
    /// Faults are written here, and a file that cannot be read then merely has no siblings.
    const Log* log = nullptr;
};

/// Whoever an operation on the tree is done for.
struct Caller {
    IsAbandoned isAbandoned;
    /// Nobody is waiting for the result, so its jobs give way to all others.
    bool isBackground = false;
    /// If this is false, opening a file that is under a lease throws EAGAIN.
    bool waitsForLeases = true;

    bool hasGivenUp() const { return isAbandoned && isAbandoned(); }
};

/// A job has failed, or a member is damaged. The message gives the cause without the file's name.
/// A tree that has a log has written it there already.
class SourceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An open regular file, or a file that holds as much of a member as a document may have.
struct OpenSource {
    SourceEntry entry;
    SharedFd file;
    /// If this is set, the file is what could be recovered of a member that failed its check, or
    /// its companion could not be read whole.
    std::optional<Problem> damage;
    /// The companion that `entry` has, unless that could not be opened.
    SharedFd companion;

    /// Whether the file and its companion are still the versions that `entry` names.
    bool isUnchanged() const;
};

/// Opens and identifies the files of the source, real ones and members alike, and has jobs run on
/// them. Failed system calls are thrown as std::system_error. Thread-safe.
class Sources {
public:
    explicit Sources(TreeSetup setup) : setup_(std::move(setup)) {}

    const TreeSetup& setup() const { return setup_; }

    /// Opens a file, which may take waiting for a lease on it or expanding it from its archive.
    /// Any companion that the entry has is opened too.
    Task<OpenSource> open(const SourceEntry& entry, const Caller& caller);

    /// Opens the companion that the entry of an open source has.
    Task<> openCompanion(OpenSource& source, const Caller& caller);

    /// Like withCompanion, for a source whose folder is not open.
    Task<SourceEntry> findCompanion(const SourceEntry& source, const Siblings& siblings,
                                    const Caller& caller);

    /// A real file's format, or null. This is the one place outside the sandbox that looks through
    /// compression, which it leaves to a job.
    Task<const Format*> identify(const OpenSource& source, const Caller& caller);

    /// Opens a folder. Its entries hold no file open, so any number of them may be kept.
    Task<Folder> openFolder(const LocationPtr& location, const Caller& caller);

    /// Opens a folder whose members will all be read. Its entries hold their archive open.
    Task<Folder> openPinnedFolder(const LocationPtr& location, const Caller& caller);

    // The functions for members throw ESTALE if the archive has changed.

    /// A member's bytes, once they have passed any check that they have.
    Task<OpenFile> openMember(const SourceEntry& member, const Caller& caller);

    /// A member's status, for which its checksum is checked.
    Task<Status> checkMember(const SourceEntry& entry, const Caller& caller);

    /// An archive's or a workbook's listing, or null if that would take a job.
    std::shared_ptr<const ListedArchive> knownListing(const SourceEntry& archive) {
        return archives_.findListing(archive.version);
    }

    /// Whether a check has lately shown that a member is not ok.
    bool isKnownFlawed(const SourceEntry& member) {
        return archives_.isKnownFlawed(member.version);
    }

    /// A member's format, or null. Its neighbours are identified with it.
    Task<const Format*> identifyMember(const SourceEntry& entry, const Caller& caller);

    /// Has the members of a folder identified, so that its entries come with their formats. It does
    /// nothing for a real folder.
    Task<> identifyMembers(const Folder& folder, const Caller& caller);

    /// Has a job run on a source, and gives the reply, which may be a failure.
    Task<Reply> run(const OpenSource& source, Request request, const Caller& caller);

    /// Throws a SourceError if a reply is a failure.
    void checkReply(const Reply& reply, const OpenSource& source, const Job& job,
                    const Caller& caller) const;

    /// Throws a SourceError if a member's status is that of a damaged one.
    void checkReadable(const SourceEntry& member, const Status& status) const;

    /// Logs a status that is not ok.
    void logStatus(const Location& source, const Job& job, const Status& status) const;

    void dropUnusedFiles() { archives_.dropUnusedFiles(); }

private:
    /// The bytes of a member or an archive, which are incomplete or wrong if it is damaged.
    struct Located {
        OpenFile bytes;
        Status status;
    };

    Task<Fd> openRealFile(const Location& location, const Caller& caller);
    /// Waits without holding a thread, if there is a scheduler. Throws EINTR if the caller is gone.
    Task<> pause(std::chrono::milliseconds time, const Caller& caller);

    /// The archive that holds a member, from the cache or else from `list`.
    Task<OpenArchive> findArchive(const MemberRef& ref, bool needsSpool, const Caller& caller);
    Task<OpenArchive> list(const MemberRef& ref, const Caller& caller);
    /// An archive's bytes, in few enough pieces for a request.
    Task<Located> locateArchive(const SourceEntry& archive, const Caller& caller);
    Task<Located> locateMember(const SourceEntry& entry, bool isArchive, const Caller& caller);
    /// The bytes that the positions of a member count in: its archive's, or the spool's.
    Task<OpenFile> holderOf(const MemberRef& ref, bool isSpooled, const Caller& caller);
    /// Has a packed member expanded, or only checked if the operation is a measurement.
    Task<Reply> runExpandJob(const SourceEntry& entry, const OpenFile& holder, Operation operation,
                             const Caller& caller);
    Task<> identifyBatch(const MemberRef& ref, const ListedArchive& listed,
                         const std::vector<std::uint32_t>& batch, const Caller& caller);
    /// Runs an ArchiveJob on `bytes`, and throws ESTALE if they have changed meanwhile. A fault is
    /// logged under the name of `entry`.
    Task<Reply> runOnArchive(const SourceEntry& entry, const OpenFile& bytes,
                             const Request& request, const Caller& caller);
    /// Runs a job whose answer leads to more reading, and so ends on a thread that may block.
    Task<Reply> runBeforeReading(const OpenSource& source, const Request& request,
                                 const Caller& caller);
    void logJob(const Location& source, const Job& job, const std::string& message) const;

    TreeSetup setup_;
    ArchiveCache archives_;
};

} // namespace relic
