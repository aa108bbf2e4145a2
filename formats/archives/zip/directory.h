// Finds the central directory of a ZIP from the records at the file's end.

#pragma once

#include "base/byte_source.h"

#include <optional>

namespace relic::zip {

inline constexpr std::string_view endSignature = "PK\5\6";
inline constexpr std::size_t endSize = 22;

struct Directory {
    /// Where the directory's part in this file starts and ends.
    std::uint64_t start = 0;
    std::uint64_t end = 0;
    /// What must be added to a stated offset, modulo 2^64. A stub before the archive makes it
    /// positive.
    std::uint64_t shift = 0;
    /// The stated number of entries.
    std::uint64_t count = 0;
    /// The number of this volume, counted from 0.
    std::uint32_t volume = 0;
    bool startsInEarlierVolume = false;
    bool isZip64 = false;
    /// Where the end record starts, and where the comment after it ends.
    std::uint64_t recordOffset = 0;
    std::uint64_t commentEnd = 0;
};

/// Looks in the last `reach` bytes for an end record that leads to a directory.
std::optional<Directory> findDirectory(const ByteSource& file, std::size_t reach);

} // namespace relic::zip
