#include "tree/sources.h"

#include "base/files.h"
#include "formats/archives/archives.h"
#include "formats/file_head.h"
#include "formats/registry.h"

#include <fmt/core.h>

#include <thread>

namespace relic {
namespace {

using namespace std::chrono_literals;

/// The kernel takes a lease away after fs.lease-break-time, which is 45 s unless it was raised.
constexpr std::chrono::minutes longestLeaseWait = 5min;
constexpr std::chrono::milliseconds longestLeasePause = 32ms;

} // namespace

bool OpenSource::isUnchanged() const {
    struct stat status{};
    return entry.member() != nullptr ||
           (fstat(file->get(), &status) == 0 && entry.version.describes(status));
}

Task<OpenSource> Sources::open(const SourceEntry& entry, const Caller& caller) {
    OpenSource source{entry};
    if (const MemberRef* ref = entry.member()) {
        checkReadable(entry);
        const Bundle bundle = co_await bundleOf(*ref, caller);
        source.file = share(sealedCopy(bundle.file->get(), ref->member.size, ref->member.offset));
    } else {
        Fd file = co_await openRealFile(*entry.location, caller);
        source.file = share(std::move(file));
    }
    co_return source;
}

// The first try tells the holder of a write lease to give it up. A blocking open would then wait
// for that, but would hold a thread and could not be interrupted, so this tries again instead.
Task<Fd> Sources::openRealFile(const Location& location, const Caller& caller) {
    const auto deadline = std::chrono::steady_clock::now() + longestLeaseWait;
    for (std::chrono::milliseconds pause = 1ms;; pause = std::min(2 * pause, longestLeasePause)) {
        try {
            co_return location.open();
        } catch (const std::system_error& error) {
            if (error.code().value() != EAGAIN || !caller.waitsForLeases ||
                std::chrono::steady_clock::now() > deadline) {
                throw;
            }
        }
        if (caller.hasGivenUp()) {
            throwErrno("interrupted while waiting for a lease", EINTR);
        }
        if (setup_.scheduler != nullptr) {
            co_await setup_.scheduler->resumeAfter(pause);
        } else {
            std::this_thread::sleep_for(pause);
        }
    }
}

Task<const Format*> Sources::identify(const OpenSource& source, const Caller& caller) {
    if (const MemberRef* ref = source.entry.member()) {
        co_return ref->member.format;
    }
    const Format* format = relic::identify(headOfFile(source.file->get()));
    if (format != &archive::compressedFormat) {
        co_return format;
    }
    const Request request{
        .operation = Operation::Measure, .job = IdentifyJob(), .priority = Priority::Stat};
    const Reply reply = co_await runBeforeReading(source, request, caller);
    co_return reply.facts->format.value_or(nullptr);
}

Task<Folder> Sources::openFolder(const LocationPtr& location, const Caller& caller) {
    if (!location->member) {
        co_return Folder(location, setup_.root);
    }
    Bundle bundle = co_await indexOf(*location->member, caller);
    bundle.file = nullptr;
    co_return Folder(location, std::make_shared<const Bundle>(std::move(bundle)));
}

Task<Folder> Sources::openPinnedFolder(const LocationPtr& location, const Caller& caller) {
    if (!location->member) {
        co_return Folder(location, setup_.root);
    }
    Bundle bundle = co_await bundleOf(*location->member, caller);
    co_return Folder(location, std::make_shared<const Bundle>(std::move(bundle)));
}

Task<Bundle> Sources::unpack(const OpenSource& archive, const Caller& caller) {
    if (depthOf(*archive.entry.location) >= deepestNesting) {
        co_return Bundle::nestedTooDeep();
    }
    const Request request{.operation = Operation::Render, .job = ListJob{setup_.options.codePage}};
    const Reply reply = co_await runBeforeReading(archive, request, caller);
    std::optional<Bundle> known = bundles_.find(archive.entry.version);
    if (known && known->checksum != 0 && known->checksum == reply.facts->checksum) {
        known->file = reply.file;
        co_return *known;
    }
    logStatus(*archive.entry.location, request.job, reply.facts->status);
    try {
        co_return Bundle::read(reply.file, reply.facts->checksum);
    } catch (const std::exception& error) {
        logJob(*archive.entry.location, request.job, error.what());
        throw SourceError(error.what());
    }
}

Task<Bundle> Sources::indexOf(const MemberRef& member, const Caller& caller) {
    return findBundle(member, false, caller);
}

Task<Bundle> Sources::bundleOf(const MemberRef& member, const Caller& caller) {
    return findBundle(member, true, caller);
}

Task<Bundle> Sources::findBundle(const MemberRef& member, bool needsFile, const Caller& caller) {
    if (member.pinned) {
        co_return *member.pinned;
    }
    checkUnchanged(member);
    const Version& version = member.archive.version;
    std::optional<Bundle> bundle =
        needsFile ? bundles_.findWithFile(version) : bundles_.find(version);
    if (!bundle) {
        const OpenSource archive = co_await open(member.archive, caller);
        Bundle unpacked = co_await unpack(archive, caller);
        if (!archive.isUnchanged()) {
            throwErrno("the archive has changed", ESTALE);
        }
        bundles_.put(version, unpacked);
        bundle = std::move(unpacked);
    }
    if (member.checksum && member.checksum != bundle->checksum) {
        throwErrno("the archive came out differently", ESTALE);
    }
    co_return *bundle;
}

Task<Reply> Sources::run(const OpenSource& source, Request request, const Caller& caller) {
    if (caller.isBackground) {
        request.priority = Priority::Background;
    }
    Reply reply = co_await setup_.runner.run(request, source.file, caller.isAbandoned);
    if (!reply.failure &&
        (!reply.facts || (request.operation == Operation::Render && !reply.file))) {
        reply.failure = Failure{"the daemon's reply is incomplete", true};
    }
    co_return reply;
}

Task<Reply> Sources::runBeforeReading(const OpenSource& source, const Request& request,
                                      const Caller& caller) {
    Reply reply = co_await run(source, request, caller);
    checkReply(reply, source, request.job, caller);
    // The runner's thread delivers every reply, so it must not wait for the source's disk.
    if (setup_.scheduler != nullptr) {
        co_await setup_.scheduler->resumeAfter(0ms);
    }
    co_return reply;
}

void Sources::checkReply(const Reply& reply, const OpenSource& source, const Job& job,
                         const Caller& caller) const {
    if (!reply.failure) {
        return;
    }
    if (caller.hasGivenUp()) {
        throwErrno("interrupted while waiting for a job", EINTR);
    }
    logJob(*source.entry.location, job, reply.failure->message);
    throw SourceError(reply.failure->message);
}

void Sources::checkReadable(const SourceEntry& member) const {
    const Status& status = member.member()->member.status;
    if (!status.isDamaged()) {
        return;
    }
    if (setup_.log != nullptr) {
        setup_.log->write(member.location->path().native() + ": " + status.describe());
    }
    throw SourceError(status.describe());
}

void Sources::logStatus(const Location& source, const Job& job, const Status& status) const {
    if (!status.isOk()) {
        logJob(source, job, status.describe());
    }
}

void Sources::logJob(const Location& source, const Job& job, const std::string& message) const {
    if (setup_.log != nullptr) {
        setup_.log->write(
            fmt::format("{} to {}: {}", source.path().native(), nameOf(job), message));
    }
}

} // namespace relic
