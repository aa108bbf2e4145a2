#pragma once

#include <filesystem>

namespace relic {

/// Checks that a folder can be mounted on, first removing a dead mount that a crashed relicfs
/// left there. Returns the folder's real path, or throws with the cause.
std::filesystem::path prepareMountPoint(const std::filesystem::path& given);

/// Whether the topmost mount on a folder is a relicfs, live or dead. The mount is sent no request.
bool isRelicfsMount(const std::filesystem::path& given);

/// Lazily unmounts the topmost mount on a folder if it is a relicfs, and otherwise does nothing.
/// Throws if a relicfs is there and cannot be unmounted.
void unmountIfRelicfs(const std::filesystem::path& given);

/// Whether a mount point is /dev/fd/N, by which mount.fuse3 hands over a mount that it has made.
bool isHandedOver(const std::filesystem::path& mountPoint);

} // namespace relic
