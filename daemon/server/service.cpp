#include "daemon/server/service.h"

#include "base/files.h"
#include "base/socket.h"
#include "base/unicode.h"
#include "render/identity.h"

namespace relic {
namespace {

/// An archive of up to this size costs no more to hash and copy than to sample, and a key of its
/// content outlasts a move.
constexpr std::uint64_t largestCopiedArchive = 64 << 10;

/// Identifying a file, or getting at a member's bytes, is no render.
bool countsAsRender(const Job& job) {
    return std::holds_alternative<RenderJob>(job) || std::holds_alternative<ListJob>(job) ||
           std::holds_alternative<BundleJob>(job);
}

/// Naming the parts of a small workbook takes less than storing the answer, which would also make a
/// plain listing write to the cache.
bool isWorthStoring(const QueuedJob& queued) {
    return !std::holds_alternative<PartsJob>(queued.job) ||
           FileSource(queued.source.get()).size() > largestCopiedArchive;
}

Reply replyWith(CachedOutput output) {
    return {.facts = std::move(output.facts), .file = std::move(output.file)};
}

Reply transientFault(std::string message) {
    return {.failure = Failure{std::move(message), true}};
}

} // namespace

Service::Service(const Settings& settings, unsigned cores, const Log& log)
    : settings_(settings), log_(log), identity_(rendererIdentity()),
      cache_(settings.cacheDir, settings.cacheSize, log),
      pool_(cores, {.onStart = [this](const WorkerHello& hello) { checkWorker(hello); },
                    .spoolFolder = cache_.folder()}) {}

void Service::handle(const Request& request, const Fd& source, std::optional<uid_t> guest,
                     const Respond& respond) {
    try {
        switch (request.operation) {
        case Operation::Render:
        case Operation::Measure:
            return answerJob(request, source, guest, respond);
        case Operation::ClearCache:
            if (guest && *guest != 0) {
                return respond({.failure = Failure{
                                    "only root and the daemon's own user may clear its cache"}});
            }
            cache_.clear();
            break;
        case Operation::Status:
            break;
        }
        respond({.daemon = status()});
    } catch (const std::exception& error) {
        respond(transientFault(error.what()));
    }
}

bool Service::isOutdated() const {
    try {
        return workersDiffer_ || rendererIdentity() != identity_;
    } catch (const std::filesystem::filesystem_error&) {
        return true;
    }
}

void Service::answerJob(const Request& request, const Fd& source, std::optional<uid_t> guest,
                        const Respond& respond) {
    const int companion = numberOf(request.companion);
    if (!source || !S_ISREG(statOf(source.get()).st_mode) ||
        (companion >= 0 && !S_ISREG(statOf(companion).st_mode))) {
        respond({.failure = Failure{"the source is not a regular file"}});
        return;
    }
    // Sharing entries would tell one user which files another has.
    const std::string scope = guest ? identity_ + "user " + std::to_string(*guest) : identity_;
    const bool isInPlace = asArchiveJob(request.job) != nullptr &&
                           FileSource(source.get()).size() > largestCopiedArchive;
    CacheKey key = isInPlace ? versionKey(scope, request.job, source.get())
                             : cacheKey(scope, request.job, source.get(), companion);
    if (auto known =
            request.operation == Operation::Measure ? cache_.findFacts(key) : cache_.open(key)) {
        ++hits_;
        respond(replyWith(std::move(*known)));
        return;
    }
    // The worker gets a copy, so what it renders is what was hashed. An archive that is read in
    // place may change meanwhile. Its key then never comes up again, and the client, which checks
    // the version afterwards, drops the result.
    QueuedJob queued{.job = request.job, .guest = guest};
    if (isInPlace) {
        queued.source = duplicate(source.get());
    } else {
        const std::uint64_t most =
            asArchiveJob(request.job) != nullptr ? largestCopiedArchive : bytesRead(request.job);
        queued.source = sealedCopy(source.get(), most);
        queued.sourceSize = FileSource(queued.source.get()).size();
        queued.companion = sealedCompanion(request.companion);
        if (queued.companion) {
            queued.sourceSize += FileSource(queued.companion.get()).size();
        }
        key = cacheKey(scope, request.job, queued.source.get(), queued.companion.get());
    }
    if (!addWaiter(key, request.priority, respond)) {
        return;
    }
    try {
        startJob(key, std::move(queued));
    } catch (const std::exception& error) {
        notifyWaiters(key, transientFault(error.what()));
    }
}

bool Service::addWaiter(const CacheKey& key, Priority priority, const Respond& respond) {
    const std::scoped_lock lock(mutex_);
    const auto [entry, isNew] = pending_.try_emplace(key);
    PendingJob& pending = entry->second;
    pending.waiters.push_back(respond);
    pending.priority = std::min(pending.priority, priority);
    if (pending.queued) {
        pool_.promote(pending.queued, priority);
    }
    return isNew;
}

void Service::startJob(const CacheKey& key, QueuedJob job) {
    // The same job may have finished between the cache miss and addWaiter.
    if (std::optional<CachedOutput> stored = cache_.open(key)) {
        ++hits_;
        notifyWaiters(key, replyWith(std::move(*stored)));
        return;
    }
    job.done = [this, key, isRender = countsAsRender(job.job),
                isStored = isWorthStoring(job)](const JobResult& result) {
        renders_ += isRender && !result.failure ? 1 : 0;
        finishJob(key, result, isStored);
    };
    const auto queued = std::make_shared<QueuedJob>(std::move(job));
    const std::scoped_lock lock(mutex_);
    PendingJob& pending = pending_.at(key);
    pending.queued = queued;
    if (!pool_.submit(queued, pending.priority)) {
        throw std::runtime_error("the daemon's queue is full");
    }
}

void Service::finishJob(const CacheKey& key, const JobResult& result, bool isStored) {
    Reply reply{.failure = result.failure};
    try {
        if (!result.failure && !isStored) {
            const ByteView bytes = result.content.bytes();
            reply = replyWith({{bytes.size(), checksumOf(bytes), result.status}, result.file});
        } else if (!result.failure) {
            reply = replyWith(
                result.isInSpoolFile
                    ? cache_.storeUnnamed(key, result.file->get(), result.status)
                    : cache_.store(key, result.content.bytes(), result.status, result.format));
            // What cannot be stored is served from the worker's own file.
            reply.file = reply.file ? reply.file : result.file;
        } else if (result.failure->isTransient) {
            log_.write(result.failure->message);
        }
    } catch (const std::exception& error) {
        reply = transientFault(error.what());
    }
    notifyWaiters(key, reply);
}

void Service::notifyWaiters(const CacheKey& key, const Reply& reply) {
    std::unique_lock lock(mutex_);
    const auto pending = pending_.extract(key);
    lock.unlock();
    for (const Respond& respond : pending.mapped().waiters) {
        respond(reply);
    }
}

void Service::checkWorker(const WorkerHello& hello) {
    if (hello.identity != identity_) {
        workersDiffer_ = true;
        throw std::runtime_error("fonts or libraries have changed since the daemon started");
    }
    if (!hello.sandboxGaps.empty()) {
        std::call_once(gapsReported_, [&] { log_.write(describeGaps(hello.sandboxGaps)); });
    }
}

DaemonStatus Service::status() {
    const CacheTotals totals = cache_.totals();
    return {.version = RELIC_VERSION,
            .pid = getpid(),
            .workers = pool_.workerIds(),
            .renders = renders_,
            .hits = hits_,
            .queued = pool_.waiting(),
            .cacheBytes = totals.bytes,
            .cacheLimit = settings_.cacheSize,
            .rememberedSizes = totals.entries,
            .cacheDir = printable(settings_.cacheDir.native())};
}

} // namespace relic
