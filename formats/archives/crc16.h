// The 16-bit CRCs of the archivers of the 1980s. ISA-L has neither polynomial.

#pragma once

#include "formats/archives/member_data.h"

#include <array>

namespace relic {

/// The CRC of ARC and LHA, which is known as CRC-16/ARC.
inline std::uint16_t crc16Arc(std::uint16_t crc, ByteView bytes) {
    static constexpr auto table = [] {
        std::array<std::uint16_t, 256> entries{};
        for (unsigned byte = 0; byte < entries.size(); ++byte) {
            unsigned value = byte;
            for (int bit = 0; bit < 8; ++bit) {
                value = value >> 1 ^ ((value & 1) != 0 ? 0xA001 : 0);
            }
            entries[byte] = static_cast<std::uint16_t>(value);
        }
        return entries;
    }();
    for (const std::uint8_t byte : bytes) {
        crc = crc >> 8 ^ table[(crc ^ byte) & 0xFF];
    }
    return crc;
}

/// The CRC of LBR, which is known as CRC-16/XMODEM.
inline std::uint16_t crc16Xmodem(std::uint16_t crc, ByteView bytes) {
    static constexpr auto table = [] {
        std::array<std::uint16_t, 256> entries{};
        for (unsigned byte = 0; byte < entries.size(); ++byte) {
            unsigned value = byte << 8;
            for (int bit = 0; bit < 8; ++bit) {
                value = value << 1 ^ ((value & 0x8000) != 0 ? 0x1021 : 0);
            }
            entries[byte] = static_cast<std::uint16_t>(value);
        }
        return entries;
    }();
    for (const std::uint8_t byte : bytes) {
        crc = static_cast<std::uint16_t>(crc << 8 ^ table[crc >> 8 ^ byte]);
    }
    return crc;
}

/// Passes a member's bytes on, and throws a FormatError at their end unless `update` makes the
/// packing's checksum of them.
inline ByteStream withCrc16(ByteStream stream, const Packing& packing,
                            std::uint16_t (*update)(std::uint16_t, ByteView)) {
    return [stream = std::move(stream), packing, update, crc = std::uint16_t{0}]() mutable {
        const ByteView part = stream();
        crc = update(crc, part);
        if (part.empty() && crc != packing.checksum) {
            throw FormatError("its CRC is wrong", packing.offset);
        }
        return part;
    };
}

} // namespace relic
