#pragma once

#include <cstdint>
#include <string_view>

namespace relic::test::compatibility {

/// Computes CRC-64/XZ, the checksum of protocol 1 and of cache version 1. It is written out here so
/// that a change to the product's checksum cannot change the expectation with it.
constexpr std::uint64_t crc64(std::string_view bytes) {
    std::uint64_t crc = ~std::uint64_t{0};
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xC96C5795D7870F42 : 0);
        }
    }
    return ~crc;
}

static_assert(crc64("123456789") == 0x995DC9BBDF1939FA);

} // namespace relic::test::compatibility
