#pragma once

#include "base/log.h"

#include <fuse_lowlevel.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <system_error>
#include <utility>

namespace relic {

/// A request from the kernel, which is answered exactly once, from any thread.
class FuseRequest {
public:
    FuseRequest(fuse_req_t request, const Log& log) : request_(request), log_(log) {}
    FuseRequest(const FuseRequest&) = delete;
    FuseRequest& operator=(const FuseRequest&) = delete;

    /// Answers EIO if nothing else has.
    ~FuseRequest() { fail(EIO); }

    /// The request, for one fuse_reply call.
    fuse_req_t take();

    /// The calling thread. Only before the request is answered.
    pid_t caller() const { return fuse_req_ctx(request_)->pid; }

    /// Does nothing if already answered.
    void fail(int error);

    /// Call before the request starts to wait.
    void watchForInterrupt();

    /// Whether the caller got a signal and has waited long enough to mind. Few programs expect
    /// EINTR from stat, so a timer or a child's exit must not fail a render that is nearly done.
    bool isAbandoned() const;

    /// The one exception barrier: runs `body`, and answers with an errno if it throws.
    template <typename Body>
    void guard(const Body& body) {
        try {
            body();
        } catch (const std::system_error& error) {
            fail(error.code().value());
        } catch (const std::exception& error) {
            log_.write(error.what());
            fail(EIO);
        }
    }

private:
    fuse_req_t request_;
    const Log& log_;
    bool isWatched_ = false;
    std::chrono::steady_clock::time_point waitingSince_;
    std::atomic<bool> interrupted_ = false;
};

using FuseRequestPtr = std::shared_ptr<FuseRequest>;

} // namespace relic
