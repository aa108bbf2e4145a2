#include "fsview/not_yet.h"

#include "base/fd.h"

#include <mutex>

namespace relic {
namespace {

/// Each level of nested archives takes one.
constexpr int mostRounds = 16;
constexpr std::size_t errandsAtOnce = 8;

void attemptRound(const FuseRequestPtr& request, const std::function<void()>& operation, int round);

class ErrandRunner : public std::enable_shared_from_this<ErrandRunner> {
public:
    ErrandRunner(FuseRequestPtr request, std::vector<Errand> errands, std::function<void()> then)
        : request_(std::move(request)), errands_(std::move(errands)), then_(std::move(then)) {}

    /// One lane of errands, one after another. The last lane to end goes on with the operation.
    void next(int error) {
        std::unique_lock lock(mutex_);
        error_ = error_ != 0 ? error_ : error;
        if (error_ == 0 && started_ < errands_.size()) {
            const Errand& errand = errands_[started_++];
            lock.unlock();
            errand([self = shared_from_this()](int result) { self->next(result); },
                   [request = request_] { return request->isAbandoned(); });
        } else if (--lanes_ == 0) {
            lock.unlock();
            error_ == 0 ? request_->guard(then_)
                        : request_->fail(request_->isAbandoned() ? EINTR : error_);
        }
    }

private:
    FuseRequestPtr request_;
    std::vector<Errand> errands_;
    std::function<void()> then_;
    std::mutex mutex_;
    std::size_t started_ = 0;
    std::size_t lanes_ = errandsAtOnce;
    int error_ = 0;
};

void attemptRound(const FuseRequestPtr& request, const std::function<void()>& operation,
                  int round) {
    std::vector<Errand> errands;
    try {
        operation();
        return;
    } catch (NotYet& notYet) {
        errands = std::move(notYet.errands);
    }
    if (round == mostRounds) {
        throwErrno("the source keeps changing", EIO);
    }
    request->watchForInterrupt();
    const auto runner = std::make_shared<ErrandRunner>(
        request, std::move(errands), [=] { attemptRound(request, operation, round + 1); });
    for (std::size_t lane = 0; lane < errandsAtOnce; ++lane) {
        runner->next(0);
    }
}

} // namespace

void attempt(const FuseRequestPtr& request, const std::function<void()>& operation) {
    attemptRound(request, operation, 0);
}

} // namespace relic
