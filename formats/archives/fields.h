// The numbers and texts that an archive's index is written in.

#pragma once

#include "formats/reader.h"

#include <string>

namespace relic {

inline constexpr std::size_t numberSize = 8;

inline void putNumber(Bytes& out, std::uint64_t number) {
    appendLittleEndian(out, number, numberSize);
}

/// Writes a text up to its first NUL, and ends it with one.
inline void putText(Bytes& out, std::string_view text) {
    const ByteView bytes = asBytes(text.substr(0, text.find('\0')));
    out.insert(out.end(), bytes.begin(), bytes.end());
    out.push_back(0);
}

inline std::string_view takeText(Reader& reader) {
    return asText(reader.takeUntil(0));
}

} // namespace relic
