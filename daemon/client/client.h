#pragma once

#include "base/event.h"
#include "daemon/protocol.h"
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
    /// Called once, on the client's thread. It must not throw or wait for another call.
    std::function<void(const Reply&)> done;
    /// If set, is asked now and then; once true, `done` gets a failure without more waiting.
    std::function<bool()> isAbandoned;
};

/// One connection to the daemon, shared by many calls at once. It starts the daemon when there is
/// none, and repeats calls that meet a passing fault, so a killed daemon costs callers only time.
class Client {
public:
    explicit Client(Settings settings);

    /// Unanswered calls fail.
    ~Client();

    /// Returns at once. Thread-safe.
    void submit(Call call);

    /// Submits and waits.
    Reply ask(const Request& request, SharedFd source = nullptr);

private:
    using Clock = std::chrono::steady_clock;

    struct Pending {
        Call call;
        bool isSent = false;
        int attempts = 0;
        Clock::time_point notBefore;
    };
    using Position = std::list<Pending>::iterator;

    void run();
    /// False once the client is being destroyed.
    bool adoptSubmitted();
    void dropAbandoned();
    /// False if the socket is full.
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

    // The thread's own.
    Fd socket_;
    /// Most urgent first.
    std::list<Pending> pending_;
    std::uint64_t nextId_ = 1;
    Clock::time_point lastHeard_;

    std::thread thread_;
};

} // namespace relic
