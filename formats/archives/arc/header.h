// ARC's headers. They have a signature of one byte and no checksum, so it takes their fields and
// their neighbours to tell them from chance.

#pragma once

#include "formats/archives/arc/methods.h"
#include "formats/archives/header_chain.h"

namespace relic::arc {

extern const Format format;

inline constexpr std::string_view endMark{"\x1A\0", 2};
inline constexpr std::size_t headerSize = 29;

/// ARC skips stray bytes before a header. So few cannot be a lost member.
inline constexpr std::size_t mostJunk = 16;

struct Header {
    std::string name;
    std::uint16_t date = 0;
    std::uint16_t time = 0;
    Packing packing;

    std::uint64_t end() const { return packing.offset + packing.packedSize; }
    bool isInformation() const {
        return packing.method >= FirstInformation && packing.method <= LastInformation;
    }
};

/// Parses the header of a member, an information item or a subdirectory, which lies at `offset`.
std::optional<Header> parseHeader(ByteView bytes, std::uint64_t offset);
std::optional<Header> headerAt(const ReadHead& file, std::uint64_t offset);

/// Whether the bytes start with a header that an archiver could have written.
bool isPlausible(ByteView bytes);

/// Whether the bytes start with the end mark of an archive or of a subdirectory.
bool isEndMark(ByteView bytes);

/// Matches a plausible header that leads to another one or to an end mark.
extern const HeaderPattern pattern;

struct Start {
    std::uint64_t offset = 0;
    Confidence confidence = Confidence::None;
    bool isAfterStub = false;
};

/// Finds the first header, and judges whether the file is an archive at all.
Start findStart(const ReadHead& file);

} // namespace relic::arc
