// Unix sockets that keep message boundaries and carry at most one descriptor with each message.

#pragma once

#include "base/fd.h"

#include <filesystem>
#include <optional>

namespace relic {

inline constexpr std::size_t maxMessageSize = 64 << 10;

struct Message {
    std::string text;
    Fd file;
};

/// Replaces any socket at `path` by a non-blocking listener that only its owner may reach.
Fd listenAt(const std::filesystem::path& path);

/// A non-blocking connection, or no descriptor if nobody is taking connections there.
Fd connectTo(const std::filesystem::path& path);

/// Two blocking sockets, connected to each other.
std::pair<Fd, Fd> socketPair();

uid_t peerUser(int socket);

/// False if a non-blocking socket has no room. Throws if the peer is gone. `file` may be -1.
bool sendMessage(int socket, std::string_view text, int file = -1);

/// Nothing if a non-blocking socket has no message. Throws if the peer is gone, or sent too much.
std::optional<Message> receiveMessage(int socket);

} // namespace relic
