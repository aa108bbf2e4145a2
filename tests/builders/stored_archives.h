// Debian has no free program that writes LHA or RAR, so these build one stored member by hand. Its
// content is "hi".

#pragma once

#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"

#include <numeric>

namespace relic::test {

inline constexpr int storedTimeAndDate = 0x16A463CA;

/// Builds an LHA archive with a header of level 0.
inline std::string storedLha(const std::string& name) {
    constexpr int crcOfContent = 0xEEEF;
    const std::string header = "-lh0-" + little(4, 2) + little(4, 2) +
                               little(4, storedTimeAndDate) + bytes({0x20, 0}) +
                               little(1, name.size()) + name + little(2, crcOfContent);
    const int sum = std::accumulate(header.begin(), header.end(), 0);
    return little(1, header.size()) + bytes({sum}) + header + "hi" + bytes({0});
}

/// Builds a RAR archive whose member is called A.
inline std::string storedRar() {
    // A block starts with the low half of its own CRC-32, which gzip puts before its last word.
    const auto crcOf = [](const std::string& data) {
        return gzipOf(data).substr(20 + data.size(), 4);
    };
    const auto block = [&](const std::string& body) { return crcOf(body).substr(0, 2) + body; };
    return "Rar!\x1A\x07" + bytes({0}) + block(padded(bytes({0x73, 0, 0, 13}), 11)) +
           block(bytes({0x74, 0, 0x80, 33, 0}) + little(4, 2) + little(5, 2) + crcOf("hi") +
                 little(4, storedTimeAndDate) + bytes({20, 0x30, 1, 0}) + little(4, 0x20) + "A") +
           "hi";
}

} // namespace relic::test
