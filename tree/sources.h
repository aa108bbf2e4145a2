#pragma once

#include "base/log.h"
#include "base/scheduler.h"
#include "daemon/job_runner.h"
#include "tree/bundle_cache.h"
#include "tree/folder.h"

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

/// An open regular file, or a copy of a member.
struct OpenSource {
    SourceEntry entry;
    SharedFd file;

    /// Whether the file is still the version that `entry` names.
    bool isUnchanged() const;
};

/// Opens and identifies the files of the source, real ones and members alike, and has jobs run on
/// them. Failed system calls are thrown as std::system_error. Thread-safe.
class Sources {
public:
    explicit Sources(TreeSetup setup) : setup_(std::move(setup)) {}

    const TreeSetup& setup() const { return setup_; }

    /// Opens a file, which may take waiting for a lease on it or unpacking its archive.
    Task<OpenSource> open(const SourceEntry& entry, const Caller& caller);

    /// A file's format, or null. This is the one place outside the sandbox that looks through
    /// compression, which it leaves to a job.
    Task<const Format*> identify(const OpenSource& source, const Caller& caller);

    /// Opens a folder. Its entries hold no bundle open, so any number of them may be kept.
    Task<Folder> openFolder(const LocationPtr& location, const Caller& caller);

    /// Opens a folder whose members will all be read. Its entries hold their bundle open.
    Task<Folder> openPinnedFolder(const LocationPtr& location, const Caller& caller);

    /// Has an archive unpacked, and does not keep the bundle. An index that is kept already is
    /// reused if its checksum matches.
    Task<Bundle> unpack(const OpenSource& archive, const Caller& caller);

    // These two give the bundle that holds a member, and throw ESTALE if its archive has changed.
    // The first may give it without its file.
    Task<Bundle> indexOf(const MemberRef& member, const Caller& caller);
    Task<Bundle> bundleOf(const MemberRef& member, const Caller& caller);

    /// Has a job run on a source, and gives the reply, which may be a failure.
    Task<Reply> run(const OpenSource& source, Request request, const Caller& caller);

    /// Throws a SourceError if a reply is a failure.
    void checkReply(const Reply& reply, const OpenSource& source, const Job& job,
                    const Caller& caller) const;

    /// Throws a SourceError if a member is damaged.
    void checkReadable(const SourceEntry& member) const;

    /// Logs a status that is not ok.
    void logStatus(const Location& source, const Job& job, const Status& status) const;

    void dropUnusedFiles() { bundles_.dropUnusedFiles(); }

private:
    Task<Fd> openRealFile(const Location& location, const Caller& caller);
    Task<Bundle> findBundle(const MemberRef& member, bool needsFile, const Caller& caller);
    /// Runs a job whose answer leads to more reading, and so ends on a thread that may block.
    Task<Reply> runBeforeReading(const OpenSource& source, const Request& request,
                                 const Caller& caller);
    void logJob(const Location& source, const Job& job, const std::string& message) const;

    TreeSetup setup_;
    BundleCache bundles_;
};

} // namespace relic
