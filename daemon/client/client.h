#pragma once

#include "base/event.h"
#include "daemon/job_runner.h"
#include "daemon/settings.h"

#include <chrono>
#include <functional>
#include <list>
#include <mutex>
#include <thread>

namespace relic {

/// A request, and what to do with its reply.
struct Call {
    Request request;
    SharedFd source;
    /// This is called once, on the client's thread. It must not throw or wait for another call.
    std::function<void(const Reply&)> done;
    IsAbandoned isAbandoned;
};

/// One connection to the daemon, shared by many calls at once. It starts the daemon when there is
/// none, and repeats calls that meet a transient fault, so a killed daemon costs callers only time.
class Client : public JobRunner {
public:
    explicit Client(Settings settings);

    ~Client() override { stop(); }

    /// Queues a call and returns at once. Thread-safe.
    void submit(Call call);

    /// Submits a request, and blocks until its reply.
    Reply ask(const Request& request, SharedFd source = nullptr);

    /// Submits a request. The task ends on the client's thread, which its caller must not block.
    Task<Reply> run(const Request& request, const SharedFd& source,
                    const IsAbandoned& isAbandoned) override;

    /// Fails the calls that have no reply yet. No call may be submitted after this has returned.
    void stop();

private:
    using Clock = std::chrono::steady_clock;

    struct Pending {
        Call call;
        bool isSent = false;
        int attempts = 0;
        Clock::time_point notBefore;
    };
    using Position = std::list<Pending>::iterator;

    void serve();
    /// Moves submitted calls to the pending ones. Returns false once the client is stopping.
    bool adoptSubmitted();
    void dropAbandoned();
    /// Sends the calls that are due. Returns false if the socket is full.
    bool sendDue();
    void receiveReplies();
    void disconnect(const std::string& cause);
    Position retry(Position pending, const Failure& failure);
    Position complete(Position pending, const Reply& reply);

    Settings settings_;
    Event wake_;
    std::mutex mutex_;
    std::vector<Call> submitted_;
    bool stopping_ = false;

    // Only the client's thread uses the members from here on.
    Fd socket_;
    /// The most urgent call comes first.
    std::list<Pending> pending_;
    std::uint64_t nextId_ = 1;
    Clock::time_point lastHeard_;

    std::thread thread_;
};

} // namespace relic
