#include "tree/sources.h"

#include "base/files.h"
#include "base/unicode.h"
#include "formats/archives/archives.h"
#include "formats/registry.h"
#include "tree/paths.h"

#include <fmt/core.h>

#include <thread>

namespace relic {
namespace {

using namespace std::chrono_literals;

/// The kernel takes a lease away after fs.lease-break-time, which is 45 s unless it was raised.
constexpr std::chrono::minutes longestLeaseWait = 5min;
constexpr std::chrono::milliseconds longestLeasePause = 32ms;

bool isStill(const SourceEntry& entry, const SharedFd& file) {
    try {
        // A companion that could not be opened has no descriptor.
        return entry.version.describes(file ? statOf(file->get())
                                            : SourceEntry::examine(entry.location).status);
    } catch (const std::system_error&) {
        return false;
    }
}

} // namespace

bool OpenSource::isUnchanged() const {
    return entry.member() != nullptr ||
           (isStill(entry, file) &&
            (!entry.companion || isStill(entry.companion->entry, companion)));
}

Task<OpenSource> Sources::open(const SourceEntry& entry, const Caller& caller) {
    OpenSource source{entry};
    if (entry.member() != nullptr) {
        const Located located = co_await locateMember(entry, false, caller);
        const OpenFile& bytes = located.bytes;
        source.file = (bytes.layers().empty() ? bytes : bytes.copy(maxFileSize + 1)).file();
        if (const Problem* damage = located.status.damage()) {
            source.damage = *damage;
        }
    } else {
        Fd file = co_await openRealFile(*entry.location, caller);
        source.file = share(std::move(file));
    }
    if (entry.companion) {
        co_await openCompanion(source, caller);
    }
    co_return source;
}

Task<> Sources::openCompanion(OpenSource& source, const Caller& caller) {
    const SourceEntry& entry = source.entry.companion->entry;
    std::string fault;
    try {
        const OpenSource opened = co_await open(entry, caller);
        source.companion = opened.file;
        fault = opened.damage ? "is damaged: " + opened.damage->describe() : "";
    } catch (const std::system_error& error) {
        const int code = error.code().value();
        if (entry.member() != nullptr || (code != EACCES && code != EPERM && !isReplaced(code))) {
            throw;
        }
        fault = "cannot be read: " + error.code().message();
    }
    if (!fault.empty() && !source.damage) {
        source.damage = {fmt::format("{} beside it {}", printable(entry.location->name), fault)};
    }
}

Task<SourceEntry> Sources::findCompanion(const SourceEntry& source, const Siblings& siblings,
                                         const Caller& caller) {
    if (siblings.companionNames == nullptr) {
        co_return source;
    }
    const Location& location = *source.location;
    if (const MemberRef* ref = source.member()) {
        const OpenArchive archive = co_await findArchive(*ref, false, caller);
        co_return withCompanion(source, siblings,
                                Folder(location.parent, archive.listed, ref->pinned));
    }
    Folder folder(location.parent ? location.parent : locationOfPath(location.path().parent_path()),
                  setup_.root);
    if (location.followsLinks) {
        folder.followLinks();
    }
    co_return withCompanion(source, siblings, folder);
}

// The first try tells the holder of a write lease to give it up. A blocking open would then wait
// for that, but would hold a thread and could not be interrupted, so this tries again instead.
Task<Fd> Sources::openRealFile(const Location& location, const Caller& caller) {
    const auto deadline = std::chrono::steady_clock::now() + longestLeaseWait;
    for (std::chrono::milliseconds time = 1ms;; time = std::min(2 * time, longestLeasePause)) {
        try {
            co_return location.open();
        } catch (const std::system_error& error) {
            if (error.code().value() != EAGAIN || !caller.waitsForLeases ||
                std::chrono::steady_clock::now() > deadline) {
                throw;
            }
        }
        co_await pause(time, caller);
    }
}

Task<> Sources::pause(std::chrono::milliseconds time, const Caller& caller) {
    if (caller.hasGivenUp()) {
        throwErrno("interrupted while waiting for the file", EINTR);
    }
    if (setup_.scheduler != nullptr) {
        co_await setup_.scheduler->resumeAfter(time);
    } else {
        std::this_thread::sleep_for(time);
    }
}

Task<const Format*> Sources::identify(const OpenSource& source, const Caller& caller) {
    const Format* format = relic::identify(ReadHead(FileSource(source.file->get())));
    if (format != &archive::compressedFormat) {
        co_return format;
    }
    const Request request{
        .operation = Operation::Measure, .job = IdentifyJob(), .priority = Priority::Stat};
    const Reply reply = co_await runBeforeReading(source, request, caller);
    const Format* within = reply.facts->format.value_or(nullptr);
    co_return within != nullptr ? within : format;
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

void Sources::checkReadable(const SourceEntry& member, const Status& status) const {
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
