#pragma once

#include <unistd.h>

#include <cerrno>
#include <memory>
#include <string>
#include <system_error>
#include <utility>

namespace relic {

/// An owned file descriptor.
class Fd {
public:
    Fd() = default;
    explicit Fd(int number) : number_(number) {}
    Fd(Fd&& other) noexcept : number_(other.release()) {}
    Fd& operator=(Fd&& other) noexcept {
        Fd old(std::exchange(number_, other.release()));
        return *this;
    }
    ~Fd() {
        if (number_ >= 0) {
            // Callers often read errno after the descriptor of the failed call has been closed.
            const int saved = errno;
            ::close(number_);
            errno = saved;
        }
    }

    int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }
    int release() { return std::exchange(number_, -1); }

private:
    int number_ = -1;
};

using SharedFd = std::shared_ptr<const Fd>;

inline SharedFd share(Fd fd) {
    return fd ? std::make_shared<const Fd>(std::move(fd)) : nullptr;
}

/// Throws a std::system_error that reads "`what`: the error's text".
[[noreturn]] inline void throwErrno(const std::string& what, int error = errno) {
    throw std::system_error(error, std::generic_category(), what);
}

/// Returns a system call's result, or throws if the call failed.
template <typename Result>
Result checked(Result result, const char* what) {
    if (result < 0) {
        throwErrno(what);
    }
    return result;
}

} // namespace relic
