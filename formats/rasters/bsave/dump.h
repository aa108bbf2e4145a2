// A BSAVE file is a dump of memory: a header with its address and length, and then the bytes.

#pragma once

#include "base/bytes.h"
#include "formats/report.h"

namespace relic::bsave {

inline constexpr std::uint8_t magic = 0xFD;
inline constexpr std::size_t headerSize = 7;

/// Whose memory was saved. `None` is ordinary memory, such as an array.
enum class Adapter { None, Ega, Mono, Color, Pcjr };

struct Dump {
    /// Reads the header and takes what there is of the bytes. Throws a FormatError without a
    /// header.
    explicit Dump(ByteView file);

    std::uint16_t segment = 0;
    std::uint16_t offset = 0;
    /// The number of bytes that the header states.
    std::size_t length = 0;
    Adapter adapter = Adapter::None;
    /// Where the first byte lay in the adapter's memory. It is 0 for ordinary memory.
    std::size_t start = 0;
    /// The saved bytes, without the copies that an adapter shows of its memory at higher addresses.
    ByteView bytes;

    /// Gives what was saved of `count` bytes at `place`, if the first saved byte lies at `origin`.
    ByteView within(std::size_t origin, std::size_t place, std::size_t count) const;

    /// Warns if `part` of `bytes`, which the picture leaves out, holds content.
    void noteHidden(ByteView part, Report& report) const;
};

/// Whether bytes are more than what clearing a screen or padding a file leaves.
bool holdsContent(ByteView bytes);

} // namespace relic::bsave
