#pragma once

#include "base/fd.h"

#include <sys/eventfd.h>

namespace relic {

/// An event is a flag that one thread sets and other threads wait for with poll.
class Event {
public:
    Event() : fd_(checked(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "eventfd")) {}

    int fd() const { return fd_.get(); }

    void set() const { eventfd_write(fd(), 1); }

    void clear() const {
        eventfd_t count = 0;
        eventfd_read(fd(), &count);
    }

private:
    Fd fd_;
};

} // namespace relic
