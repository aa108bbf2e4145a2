#include "daemon/server/service.h"

#include "base/files.h"
#include "base/unicode.h"
#include "render/identity.h"

namespace relic {
namespace {

Reply replyWith(Artefact artefact) {
    return {.facts = std::move(artefact.facts), .file = std::move(artefact.file)};
}

Reply passingFault(std::string message) {
    return {.failure = Failure{std::move(message), true}};
}

} // namespace

Service::Service(const Settings& settings, unsigned cores, const Log& log)
    : settings_(settings), log_(log), identity_(rendererIdentity()),
      cache_(settings.cacheDir, settings.cacheSize, log),
      pool_(cores, {.onStart = [this](const WorkerHello& hello) { greet(hello); }}) {}

void Service::handle(const Request& request, const Fd& source, std::optional<uid_t> guest,
                     const Respond& respond) {
    try {
        switch (request.operation) {
        case Operation::Render:
        case Operation::Measure:
            return render(request, source, guest, respond);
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
        respond(passingFault(error.what()));
    }
}

bool Service::isOutdated() const {
    try {
        return workersDiffer_ || rendererIdentity() != identity_;
    } catch (const std::filesystem::filesystem_error&) {
        return true;
    }
}

void Service::render(const Request& request, const Fd& source, std::optional<uid_t> guest,
                     const Respond& respond) {
    if (!source || !S_ISREG(statOf(source.get()).st_mode)) {
        respond({.failure = Failure{"the source is not a regular file"}});
        return;
    }
    // Sharing entries would tell one user which files another has.
    const std::string scope = guest ? identity_ + "user " + std::to_string(*guest) : identity_;
    CacheKey key = cacheKey(scope, request.recipe, source.get());
    if (auto known =
            request.operation == Operation::Measure ? cache_.recall(key) : cache_.open(key)) {
        ++hits_;
        respond(replyWith(std::move(*known)));
        return;
    }
    // The worker gets this copy, so what it renders is what was hashed.
    Fd copy = sealedCopy(source.get(), bytesRead(request.recipe.output));
    key = cacheKey(scope, request.recipe, copy.get());
    if (!board(key, request.priority, respond)) {
        return;
    }
    try {
        launch(key, request.recipe, std::move(copy), guest);
    } catch (const std::exception& error) {
        land(key, passingFault(error.what()));
    }
}

bool Service::board(const CacheKey& key, Priority priority, const Respond& respond) {
    const std::scoped_lock lock(mutex_);
    const auto [entry, isNew] = flights_.try_emplace(key);
    Flight& flight = entry->second;
    flight.waiters.push_back(respond);
    flight.priority = std::min(flight.priority, priority);
    if (flight.task) {
        pool_.promote(flight.task, priority);
    }
    return isNew;
}

void Service::launch(const CacheKey& key, const Recipe& recipe, Fd source,
                     std::optional<uid_t> guest) {
    // An earlier render may have landed between the miss and boarding.
    if (std::optional<Artefact> stored = cache_.open(key)) {
        ++hits_;
        land(key, replyWith(std::move(*stored)));
        return;
    }
    const auto size = static_cast<std::uint64_t>(statOf(source.get()).st_size);
    const auto done = [this, key, output = recipe.output](const JobResult& result) {
        finish(key, output, result);
    };
    const auto task = std::make_shared<Task>(Task{{recipe}, std::move(source), size, done, guest});
    const std::scoped_lock lock(mutex_);
    Flight& flight = flights_.at(key);
    flight.task = task;
    if (!pool_.submit(task, flight.priority)) {
        throw std::runtime_error("the daemon's queue is full");
    }
}

void Service::finish(const CacheKey& key, Output output, const JobResult& result) {
    Reply reply{.failure = result.failure};
    try {
        if (!result.failure) {
            renders_ += output == Output::FormatId ? 0 : 1;
            reply = replyWith(cache_.store(key, result.content.bytes(), printable(result.status)));
            // What cannot be stored is served from memory.
            reply.file = reply.file ? reply.file : result.file;
        } else if (result.failure->isTransient) {
            log_.write(result.failure->message);
        }
    } catch (const std::exception& error) {
        reply = passingFault(error.what());
    }
    land(key, reply);
}

void Service::land(const CacheKey& key, const Reply& reply) {
    std::unique_lock lock(mutex_);
    const auto flight = flights_.extract(key);
    lock.unlock();
    for (const Respond& respond : flight.mapped().waiters) {
        respond(reply);
    }
}

void Service::greet(const WorkerHello& hello) {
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
