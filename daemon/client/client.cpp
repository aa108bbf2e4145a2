#include "daemon/client/client.h"

#include "base/socket.h"
#include "daemon/client/launcher.h"

#include <poll.h>

#include <algorithm>
#include <future>

namespace relic {
namespace {

using namespace std::chrono_literals;

/// The pause doubles each time, so a fault has about two and a half seconds to pass.
constexpr int maxAttempts = 9;
constexpr std::chrono::milliseconds firstPause = 10ms;

/// How often pauses and abandoned calls are looked at while any call is pending.
constexpr std::chrono::milliseconds tick = 10ms;

/// A daemon that is silent for this long has hung. Only a job on a large archive may take as long.
constexpr std::chrono::minutes longestSilence = 5min;

/// The daemon reads more than this from one client, so an urgent call never waits in the socket.
constexpr std::size_t mostInFlight = 96;

} // namespace

Client::Client(Settings settings) : settings_(std::move(settings)), thread_(&Client::serve, this) {}

void Client::stop() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    wake_.set();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Client::submit(Call call) {
    {
        const std::scoped_lock lock(mutex_);
        submitted_.push_back(std::move(call));
        if (submitted_.size() > 1) {
            return;
        }
    }
    wake_.set();
}

Reply Client::ask(const Request& request, SharedFd source) {
    const auto promise = std::make_shared<std::promise<Reply>>();
    std::future<Reply> reply = promise->get_future();
    submit({request, std::move(source), [promise](const Reply& got) { promise->set_value(got); }});
    return reply.get();
}

Task<Reply> Client::run(const Request& request, const SharedFd& source,
                        const IsAbandoned& isAbandoned) {
    CallbackAwaiter<Reply> reply([&](const CallbackAwaiter<Reply>::Callback& done) {
        submit({request, source, done, isAbandoned});
    });
    co_return co_await reply;
}

void Client::serve() {
    while (adoptSubmitted()) {
        dropAbandoned();
        try {
            const bool hasRoom = sendDue();
            const auto wanted = static_cast<short>(hasRoom ? POLLIN : POLLIN | POLLOUT);
            std::array<pollfd, 2> waits{{{socket_.get(), wanted}, {wake_.fd(), POLLIN}}};
            poll(waits.data(), waits.size(),
                 pending_.empty() ? -1 : static_cast<int>(tick.count()));
            if (waits[1].revents != 0) {
                wake_.clear();
            }
            if (waits[0].revents != 0) {
                receiveReplies();
            }
        } catch (const std::exception& error) {
            disconnect(error.what());
        }
    }
    // A failed call may submit another.
    while (!pending_.empty()) {
        complete(pending_.begin(), {.failure = Failure{"the client is stopping", true}});
        adoptSubmitted();
    }
}

bool Client::adoptSubmitted() {
    const std::scoped_lock lock(mutex_);
    for (Call& call : submitted_) {
        call.request.id = nextId_++;
        const auto lessUrgent = std::ranges::find_if(pending_, [&call](const Pending& other) {
            return other.call.request.priority > call.request.priority;
        });
        pending_.insert(lessUrgent, {std::move(call)});
    }
    submitted_.clear();
    return !stopping_;
}

void Client::dropAbandoned() {
    const bool hung = socket_ && Clock::now() - lastHeard_ > longestSilence;
    for (auto pending = pending_.begin(); pending != pending_.end();) {
        if (pending->call.isAbandoned && pending->call.isAbandoned()) {
            pending = complete(pending, {.failure = Failure{"interrupted", true}});
        } else if (hung && pending->isSent && asArchiveJob(pending->call.request.job) == nullptr) {
            pending = complete(pending, {.failure = Failure{"the daemon does not answer", true}});
        } else {
            ++pending;
        }
    }
}

bool Client::sendDue() {
    const Clock::time_point now = Clock::now();
    auto inFlight = static_cast<std::size_t>(std::ranges::count(pending_, true, &Pending::isSent));
    for (Pending& pending : pending_) {
        if (pending.isSent || pending.notBefore > now || inFlight >= mostInFlight) {
            continue;
        }
        if (!socket_) {
            socket_ = connectToDaemon(settings_);
        }
        if (inFlight++ == 0) {
            lastHeard_ = now;
        }
        const Call& call = pending.call;
        pending.isSent = sendMessage(socket_.get(), encode(call.request), numberOf(call.source),
                                     numberOf(call.request.companion));
        if (!pending.isSent) {
            return false;
        }
    }
    return true;
}

void Client::receiveReplies() {
    while (std::optional<Message> message = receiveMessage(socket_.get())) {
        lastHeard_ = Clock::now();
        Reply reply = decodeReply(message->text);
        reply.file = share(std::move(message->file));
        if (reply.id == 0 && reply.failure) {
            throw std::runtime_error(reply.failure->message);
        }
        const auto pending = std::ranges::find(
            pending_, reply.id, [](const Pending& other) { return other.call.request.id; });
        if (pending == pending_.end()) {
            continue;
        }
        if (reply.failure && reply.failure->isTransient) {
            retry(pending, *reply.failure);
        } else {
            complete(pending, reply);
        }
    }
}

void Client::disconnect(const std::string& cause) {
    const Failure failure{socket_ ? "lost the daemon: " + cause : cause, true};
    socket_ = Fd();
    const Clock::time_point now = Clock::now();
    for (auto pending = pending_.begin(); pending != pending_.end();) {
        pending = pending->notBefore <= now ? retry(pending, failure) : std::next(pending);
    }
}

Client::Position Client::retry(Position pending, const Failure& failure) {
    pending->isSent = false;
    pending->notBefore = Clock::now() + firstPause * (1 << pending->attempts);
    if (++pending->attempts == maxAttempts) {
        return complete(pending, {.failure = failure});
    }
    return std::next(pending);
}

Client::Position Client::complete(Position pending, const Reply& reply) {
    pending->call.done(reply);
    return pending_.erase(pending);
}

} // namespace relic
