// MacBinary is the header that keeps a Macintosh file's name, type and two forks on other systems.

#pragma once

#include "formats/format.h"

namespace relic::macpaint {

struct MacBinary {
    static constexpr std::size_t headerSize = 128;
    static constexpr std::size_t typeOffset = 65;
    static constexpr std::size_t longestName = 63;

    /// Whether a file starts as MacBinary does, with a zero and the length of a name.
    static bool mayStart(ByteView head) {
        return head.size() >= 2 && head[0] == 0 && head[1] >= 1 && head[1] <= longestName;
    }

    /// Reads the header of any version, adds its facts to `metadata`, and lists the file's parts.
    MacBinary(ByteView file, const DecodeOptions& options, std::vector<Property>& metadata);

    /// The offset at which the data fork ends.
    std::uint64_t dataEnd = 0;
    /// The offset at which the last part ends, with its padding.
    std::uint64_t end = 0;
    /// Whether a resource fork or a comment follows the data fork.
    bool hasMoreParts = false;
};

} // namespace relic::macpaint
