#pragma once

#include <cstdint>

namespace relic {

/// An opaque sRGB colour.
struct Color {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    /// Makes a colour from 0xRRGGBB.
    static constexpr Color rgb(std::uint32_t value) {
        return {static_cast<std::uint8_t>(value >> 16), static_cast<std::uint8_t>(value >> 8),
                static_cast<std::uint8_t>(value)};
    }

    constexpr std::uint32_t packed() const {
        return std::uint32_t{red} << 16 | std::uint32_t{green} << 8 | blue;
    }

    bool operator==(const Color&) const = default;
};

} // namespace relic
