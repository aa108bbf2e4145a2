#include "daemon/server/listener.h"

#include "base/files.h"
#include "base/socket.h"

#include <fcntl.h>
#include <sys/file.h>

namespace relic {

std::optional<Listener> Listener::claim(const std::filesystem::path& path) {
    createPrivateFolders(path.parent_path());
    const std::string lockPath = path.native() + ".lock";
    Listener listener;
    listener.path_ = path;
    listener.lock_ = Fd(open(lockPath.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600));
    if (!listener.lock_ || flock(listener.lock_.get(), LOCK_EX | LOCK_NB) != 0) {
        const int error = errno;
        if (error == EWOULDBLOCK) {
            return std::nullopt;
        }
        throwErrno("cannot lock " + lockPath, error);
    }
    listener.socket_ = listenAt(path);
    checked(stat(path.c_str(), &listener.file_), "cannot examine the socket");
    return listener;
}

Listener Listener::adopt(Fd socket) {
    Listener listener;
    checked(fcntl(socket.get(), F_SETFL, O_NONBLOCK), "cannot use the inherited socket");
    listener.socket_ = std::move(socket);
    return listener;
}

bool Listener::isReachable() const {
    struct stat current{};
    return path_.empty() || (stat(path_.c_str(), &current) == 0 && isSameFile(current, file_));
}

void Listener::stopListening() {
    if (!path_.empty() && isReachable()) {
        unlink(path_.c_str());
    }
    lock_ = Fd();
}

} // namespace relic
