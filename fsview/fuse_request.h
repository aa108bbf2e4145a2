#pragma once

#include "tree/sources.h"

#include <fuse_lowlevel.h>

#include <atomic>
#include <chrono>

namespace relic {

/// A request from the kernel, which is answered exactly once, from any thread.
class FuseRequest {
public:
    explicit FuseRequest(fuse_req_t request) : request_(request) {}
    FuseRequest(const FuseRequest&) = delete;
    FuseRequest& operator=(const FuseRequest&) = delete;

    /// Answers EIO if nothing else has.
    ~FuseRequest() { fail(EIO); }

    /// Gives up the request, for one call of a fuse_reply function.
    fuse_req_t take();

    /// The id of the calling thread. Ask only before the request is answered.
    pid_t pid() const { return fuse_req_ctx(request_)->pid; }

    /// Answers with an errno, unless the request has been answered.
    void fail(int error);

    /// Lets `caller` see the kernel's interrupts. Call it before the request starts to wait.
    void watchForInterrupt();

    /// The caller to pass to the tree, whose waits then end if the request is abandoned.
    const Caller& caller() const { return caller_; }

private:
    /// Whether the caller got a signal and has waited long enough to mind. Few programs expect
    /// EINTR from stat, so a timer or a child's exit must not fail a render that is nearly done.
    bool isAbandoned() const;

    fuse_req_t request_;
    Caller caller_{[this] { return isAbandoned(); }};
    bool isWatched_ = false;
    std::chrono::steady_clock::time_point waitingSince_;
    std::atomic<bool> interrupted_ = false;
};

} // namespace relic
