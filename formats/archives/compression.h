// These functions read single compressed files: .gz, .Z, .bz2, .xz, .zst, .lz4, .lz and squeezed
// ones.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/report.h"

namespace relic {

/// This many bytes of a compressed file are enough to identify the format inside. The size is large
/// because bzip2 yields nothing until it has read a whole block.
inline constexpr std::size_t compressedHeadSize = 1 << 20;

/// A decompressing stream throws this after its last byte, if that has passed every check but the
/// file goes on with something other than padding.
class TrailingBytesError : public CutOffError {
public:
    using CutOffError::CutOffError;
};

/// Recognises a compressed file by its signature.
bool isCompressed(const ReadHead& readHead);

/// Returns a stream of the decompressed bytes. `file` must outlive the stream. Only reading throws.
ByteStream decompressing(const ByteSource& file);

/// The name and the time under which a compressed file's content is shown as a member. A time of 0
/// stands for that of the compressed file.
MemberHeader headerOfContent(const ByteSource& file);

/// Decompresses at most `limit` bytes. On damage it returns what it has, and marks `report`.
Bytes decompress(ByteView file, std::size_t limit, Report& report);

} // namespace relic
