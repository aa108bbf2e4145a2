// These Unix sockets keep message boundaries, and carry at most two descriptors with each message.

#pragma once

#include "base/fd.h"

#include <filesystem>
#include <optional>

namespace relic {

inline constexpr std::size_t maxMessageSize = 64 << 10;

struct Message {
    std::string text;
    Fd file;
    Fd secondFile;
};

/// Returns a non-blocking listener that only its owner may connect to. It replaces any socket that
/// is already at `path`.
Fd listenAt(const std::filesystem::path& path);

/// Returns a non-blocking connection, or an empty Fd if nobody accepts connections at `path`.
Fd connectTo(const std::filesystem::path& path);

/// Returns two blocking sockets that are connected to each other.
std::pair<Fd, Fd> socketPair();

uid_t peerUser(int socket);

/// A descriptor's number for sendMessage, which is -1 for null.
inline int numberOf(const SharedFd& file) {
    return file ? file->get() : -1;
}

/// Sends a message, with those descriptors that are not -1. Returns false if a non-blocking socket
/// is full, and throws if the peer is gone.
bool sendMessage(int socket, std::string_view text, int file = -1, int secondFile = -1);

/// Returns the next message, or nothing if a non-blocking socket has none. Throws if the peer is
/// gone or the message is too large.
std::optional<Message> receiveMessage(int socket);

} // namespace relic
