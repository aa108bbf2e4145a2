// These functions encode numbers as strings of bytes, which can be joined with +.

#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>

namespace relic::test {

inline std::string bytes(std::initializer_list<int> values) {
    std::string out;
    for (const int value : values) {
        out += static_cast<char>(value);
    }
    return out;
}

template <typename Number>
std::string little(std::size_t size, Number value) {
    std::string out;
    for (std::size_t index = 0; index < size; ++index) {
        out += static_cast<char>(static_cast<std::int64_t>(value) >> 8 * index);
    }
    return out;
}

template <typename Number>
std::string big(std::size_t size, Number value) {
    const std::string reversed = little(size, value);
    return {reversed.rbegin(), reversed.rend()};
}

/// Truncates or pads `text` to `size` bytes.
inline std::string padded(std::string text, std::size_t size, char filler = '\0') {
    text.resize(size, filler);
    return text;
}

} // namespace relic::test
