#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace relic {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

/// Views text as bytes, without copying it.
inline ByteView asBytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Views bytes as text, without copying them.
inline std::string_view asText(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline void appendLittleEndian(Bytes& out, std::uint64_t number, std::size_t size) {
    for (std::size_t byte = 0; byte < size; ++byte) {
        out.push_back(static_cast<std::uint8_t>(number >> 8 * byte));
    }
}

/// Returns whether `bytes` holds `expected` at `offset`.
inline bool matchesAt(ByteView bytes, std::size_t offset, ByteView expected) {
    return offset <= bytes.size() && asText(bytes.subspan(offset)).starts_with(asText(expected));
}

} // namespace relic
