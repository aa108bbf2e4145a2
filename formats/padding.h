#pragma once

#include "formats/reader.h"
#include "formats/report.h"

#include <algorithm>

namespace relic {

/// Whether what is left of a file is only the padding that copying by records or blocks adds.
/// Such padding can hold anything.
inline bool isAtPadding(Reader reader) {
    constexpr std::size_t record = 128;
    constexpr std::size_t largestBlock = 1024;
    constexpr std::uint8_t controlZ = 0x1A;
    const ByteView rest = reader.rest();
    const bool onlyFiller = std::ranges::all_of(rest, [](std::uint8_t byte) {
        return byte == 0 || byte == controlZ || byte == '\r' || byte == '\n' || byte == ' ';
    });
    return onlyFiller || rest.front() == controlZ ||
           (reader.offset() % record == 0 && rest.size() < largestBlock);
}

/// Warns unless what follows a picture is padding.
inline void warnUnlessPadding(const Reader& rest, Report& report) {
    if (!isAtPadding(rest)) {
        report.warn(std::to_string(rest.remaining()) + " bytes after the picture are not shown",
                    rest.offset());
    }
}

} // namespace relic
