// One thread runs all sockets. Sources and the cache are read on a small pool of threads, and
// rendering happens in the workers.

#include "daemon/server/server.h"

#include "base/socket.h"
#include "daemon/server/service.h"

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <malloc.h>

namespace relic {
namespace {

namespace asio = boost::asio;
using Clock = std::chrono::steady_clock;
using Descriptor = asio::posix::stream_descriptor;
using boost::system::error_code;

/// A client with this many unanswered requests is not read from until it takes some replies.
constexpr std::size_t mostUnanswered = 128;
constexpr std::size_t readerThreads = 4;
constexpr std::size_t mostConnectionsOfAGuest = 32;
constexpr std::chrono::seconds upkeepInterval{1};

/// Each user has threads of their own, so a source that never answers stalls nobody else.
struct User {
    asio::thread_pool readers{readerThreads};
    /// The user's id if they are a guest. Each connection holds a copy, so copies count
    /// connections.
    std::shared_ptr<const std::optional<uid_t>> guest;
};

/// What connections share. Only the sockets' thread touches the counts.
struct ServerState {
    asio::io_context& sockets;
    Service& service;
    std::size_t inProgress = 0;
    Clock::time_point lastActive = Clock::now();
};

class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(ServerState& state, User& user, Fd socket)
        : state_(state), readers_(user.readers), guest_(user.guest),
          socket_(state.sockets, socket.release()) {}

    /// Moves whatever can move without blocking, then waits for more.
    void pump() {
        try {
            flush();
            receive();
        } catch (const std::system_error&) {
            const Fd closed(socket_.is_open() ? socket_.release() : -1);
            outbox_.clear();
            return;
        }
        waitUntil(Descriptor::wait_read, awaitsRead_, unanswered_ < mostUnanswered);
        waitUntil(Descriptor::wait_write, awaitsWrite_, !outbox_.empty());
    }

private:
    void flush() {
        while (!outbox_.empty()) {
            const Reply& reply = outbox_.front();
            if (!sendMessage(socket_.native_handle(), encode(reply), numberOf(reply.file))) {
                return;
            }
            outbox_.pop_front();
            --unanswered_;
        }
    }

    void receive() {
        while (unanswered_ < mostUnanswered) {
            std::optional<Message> message = receiveMessage(socket_.native_handle());
            if (!message) {
                return;
            }
            ++unanswered_;
            try {
                Request request = decodeRequest(message->text);
                if (std::holds_alternative<RenderJob>(request.job)) {
                    request.companion = share(std::move(message->secondFile));
                }
                dispatch(request, std::move(message->file));
            } catch (const std::exception& error) {
                constexpr std::size_t mostQuoted = 500;
                const std::string cause = std::string(error.what()).substr(0, mostQuoted);
                outbox_.push_back({.failure = Failure{"bad request: " + cause}});
            }
        }
    }

    void dispatch(const Request& request, Fd source) {
        ++state_.inProgress;
        const auto respond = [self = shared_from_this(), id = request.id](Reply reply) {
            reply.id = id;
            asio::post(self->state_.sockets, [self, reply] { self->deliver(reply); });
        };
        asio::post(readers_,
                   [&service = state_.service, request, respond, guest = *guest_,
                    file = std::move(source)] { service.handle(request, file, guest, respond); });
    }

    void deliver(const Reply& reply) {
        --state_.inProgress;
        state_.lastActive = Clock::now();
        if (socket_.is_open()) {
            outbox_.push_back(reply);
            pump();
        }
    }

    void waitUntil(Descriptor::wait_type what, bool& awaiting, bool wanted) {
        if (!wanted || awaiting) {
            return;
        }
        awaiting = true;
        socket_.async_wait(what, [self = shared_from_this(), &awaiting](const error_code& error) {
            awaiting = false;
            if (!error) {
                self->pump();
            }
        });
    }

    ServerState& state_;
    asio::thread_pool& readers_;
    std::shared_ptr<const std::optional<uid_t>> guest_;
    Descriptor socket_;
    std::deque<Reply> outbox_;
    std::size_t unanswered_ = 0;
    bool awaitsRead_ = false;
    bool awaitsWrite_ = false;
};

bool executableWasReplaced() {
    struct stat self{};
    return stat("/proc/self/exe", &self) == 0 && self.st_nlink == 0;
}

class Server {
public:
    Server(Listener& listener, const Settings& settings, const ServerOptions& options,
           const Log& log)
        : listener_(listener), options_(options), log_(log),
          acceptor_(sockets_, checked(fcntl(listener.fd(), F_DUPFD_CLOEXEC, 0), "dup")),
          service_(settings, options.cores, log) {}

    void run() {
        signals_.async_wait([this](const error_code&, int) { stop("on a signal"); });
        awaitClients();
        scheduleUpkeep();
        if (options_.onReady) {
            options_.onReady();
        }
        sockets_.run();
        for (auto& [id, user] : users_) {
            user.readers.stop();
        }
    }

private:
    void awaitClients() {
        isAccepting_ = true;
        acceptor_.async_wait(Descriptor::wait_read, [this](const error_code&) { accept(); });
    }

    void accept() {
        if (stopIfOutdated()) {
            return;
        }
        while (Fd client{accept4(listener_.fd(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)}) {
            const uid_t id = peerUser(client.get());
            User& user = users_[id];
            if (!user.guest) {
                user.guest = std::make_shared<std::optional<uid_t>>(
                    id == geteuid() ? std::nullopt : std::optional(id));
            }
            if (!*user.guest || user.guest.use_count() <= long{mostConnectionsOfAGuest}) {
                std::make_shared<Connection>(state_, user, std::move(client))->pump();
            }
        }
        // After another error, such as having no descriptors left, waiting at once would spin.
        isAccepting_ = false;
        if (errno == EAGAIN) {
            awaitClients();
        }
    }

    void scheduleUpkeep() {
        upkeep_.expires_after(upkeepInterval);
        upkeep_.async_wait([this](const error_code&) {
            const auto idle =
                state_.inProgress > 0 ? Clock::duration::zero() : Clock::now() - state_.lastActive;
            if (!listener_.isReachable()) {
                stop("");
            } else if (options_.idleExit.count() > 0 && idle >= options_.idleExit) {
                stop("when idle");
            } else if (!stopIfOutdated()) {
                if (idle >= upkeepInterval && idle < 3 * upkeepInterval) {
                    malloc_trim(0);
                }
                if (!isAccepting_) {
                    awaitClients();
                }
                scheduleUpkeep();
            }
        });
    }

    bool stopIfOutdated() {
        const bool outdated = service_.isOutdated() || executableWasReplaced();
        if (outdated) {
            stop("because the program, its libraries or its fonts have changed");
        }
        return outdated;
    }

    /// With no reason nothing is logged: the log's folder may have been deleted with the socket.
    void stop(const std::string& reason) {
        if (!reason.empty()) {
            log_.write("stopping " + reason);
        }
        listener_.stopListening();
        sockets_.stop();
    }

    Listener& listener_;
    ServerOptions options_;
    Log log_;
    asio::io_context sockets_;
    asio::signal_set signals_{sockets_, SIGTERM, SIGINT};
    asio::steady_timer upkeep_{sockets_};
    Descriptor acceptor_;
    bool isAccepting_ = false;
    // The readers use the service and end before it; both post to the sockets until they end.
    ServerState state_{sockets_, service_};
    Service service_;
    std::map<uid_t, User> users_;
};

} // namespace

void runServer(Listener& listener, const Settings& settings, const ServerOptions& options,
               const Log& log) {
    Server(listener, settings, options, log).run();
}

} // namespace relic
