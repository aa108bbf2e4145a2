#include "base/socket.h"

#include "base/files.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstring>

namespace relic {
namespace {

/// A socket address holds about a hundred bytes, so a longer path is reached through a descriptor
/// of its folder.
class Address {
public:
    explicit Address(const std::filesystem::path& path) {
        std::string name = path;
        if (name.size() >= sizeof address_.sun_path) {
            folder_ = Fd(open(path.parent_path().c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
            name = pathOf(folder_.get()) / path.filename();
        }
        if (name.size() >= sizeof address_.sun_path) {
            throwErrno(path, ENAMETOOLONG);
        }
        name.copy(address_.sun_path, name.size());
    }

    const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&address_); }

private:
    sockaddr_un address_{.sun_family = AF_UNIX};
    Fd folder_;
};

struct alignas(cmsghdr) Control {
    std::array<char, CMSG_SPACE(2 * sizeof(int))> bytes{};
};

Fd newSocket() {
    return Fd(checked(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0), "socket"));
}

/// Keeps the first two descriptors of a received message, and closes any others.
void takeFiles(msghdr& header, Message& message) {
    for (cmsghdr* part = CMSG_FIRSTHDR(&header); part != nullptr;
         part = CMSG_NXTHDR(&header, part)) {
        const std::size_t length = part->cmsg_type == SCM_RIGHTS ? part->cmsg_len - CMSG_LEN(0) : 0;
        for (std::size_t at = 0; at + sizeof(int) <= length; at += sizeof(int)) {
            int number = -1;
            std::memcpy(&number, CMSG_DATA(part) + at, sizeof number);
            Fd file(number);
            if (!message.secondFile) {
                (message.file ? message.secondFile : message.file) = std::move(file);
            }
        }
    }
}

} // namespace

Fd listenAt(const std::filesystem::path& path) {
    if (is_socket(symlink_status(path))) {
        remove(path);
    }
    Fd listener = newSocket();
    // Nobody can connect before the chmod, because the socket does not listen until after it.
    if (bind(listener.get(), Address(path).get(), sizeof(sockaddr_un)) != 0 ||
        chmod(path.c_str(), 0600) != 0 || listen(listener.get(), SOMAXCONN) != 0) {
        const int error = errno;
        throwErrno("cannot listen on " + path.native(), error);
    }
    return listener;
}

Fd connectTo(const std::filesystem::path& path) {
    Fd connection = newSocket();
    if (connect(connection.get(), Address(path).get(), sizeof(sockaddr_un)) == 0) {
        return connection;
    }
    const int error = errno;
    if (error != ENOENT && error != ECONNREFUSED && error != EAGAIN) {
        throwErrno("cannot connect to " + path.native(), error);
    }
    return {};
}

std::pair<Fd, Fd> socketPair() {
    std::array<int, 2> ends{};
    checked(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()), "socketpair");
    return {Fd(ends[0]), Fd(ends[1])};
}

uid_t peerUser(int socket) {
    ucred peer{};
    socklen_t size = sizeof peer;
    checked(getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size), "getsockopt");
    return peer.uid;
}

bool sendMessage(int socket, std::string_view text, int file, int secondFile) {
    iovec data{const_cast<char*>(text.data()), text.size()};
    msghdr header{.msg_iov = &data, .msg_iovlen = 1};
    Control control;
    if (file >= 0) {
        const std::array files{file, secondFile};
        const std::size_t length = secondFile >= 0 ? sizeof files : sizeof file;
        header.msg_control = control.bytes.data();
        header.msg_controllen = control.bytes.size();
        cmsghdr* part = CMSG_FIRSTHDR(&header);
        part->cmsg_level = SOL_SOCKET;
        part->cmsg_type = SCM_RIGHTS;
        part->cmsg_len = CMSG_LEN(length);
        std::memcpy(CMSG_DATA(part), files.data(), length);
    }
    if (TEMP_FAILURE_RETRY(sendmsg(socket, &header, MSG_NOSIGNAL)) >= 0) {
        return true;
    }
    if (errno != EAGAIN) {
        throwErrno("cannot send");
    }
    return false;
}

std::optional<Message> receiveMessage(int socket) {
    std::array<char, maxMessageSize> buffer;
    iovec data{buffer.data(), buffer.size()};
    Control control;
    msghdr header{.msg_iov = &data,
                  .msg_iovlen = 1,
                  .msg_control = control.bytes.data(),
                  .msg_controllen = control.bytes.size()};
    const ssize_t size = TEMP_FAILURE_RETRY(recvmsg(socket, &header, MSG_CMSG_CLOEXEC));
    if (size < 0 && errno == EAGAIN) {
        return std::nullopt;
    }
    Message message{{buffer.data(), static_cast<std::size_t>(checked(size, "cannot receive"))}};
    takeFiles(header, message);
    if (size == 0) {
        throwErrno("cannot receive", ECONNRESET);
    }
    if ((header.msg_flags & (MSG_TRUNC | MSG_CTRUNC)) != 0) {
        throwErrno("cannot receive", EMSGSIZE);
    }
    return message;
}

} // namespace relic
