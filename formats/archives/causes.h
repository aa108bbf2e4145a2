// What the readers of several formats say about an archive in the same words.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/archives/source_window.h"

namespace relic {

/// Says that the rest of a file of this size is not read.
inline Problem trailingBytes(std::uint64_t size, std::uint64_t offset) {
    return {std::to_string(size - offset) + " bytes after its end are not read", offset};
}

/// Warns if anything but padding follows an archive that ends at `end`.
inline void checkEnd(SourceWindow& file, std::uint64_t end, MemberSink& sink) {
    if (const std::uint64_t rest = file.skip(end); rest < file.size()) {
        sink.warn(trailingBytes(file.size(), rest));
    }
}

namespace causes {
inline constexpr const char* oneVolume = "it is one volume of several";
inline constexpr const char* fromEarlierVolume = "it is continued from an earlier volume";
inline constexpr const char* toNextVolume = "it is continued in the next volume";
inline constexpr const char* afterSolidFault = "it is packed together with earlier, damaged data";
inline constexpr const char* specialFile =
    "it is a device, a pipe or a socket, and is shown as an empty file";
inline constexpr const char* foundBySearch =
    "it was found by a search after damage, and may belong to an archive within this one";
} // namespace causes

} // namespace relic
