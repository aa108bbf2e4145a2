#pragma once

#include "base/byte_source.h"
#include "base/errors.h"

#include <functional>

namespace relic {

/// Each call returns the next chunk, which stays valid until the next call and is empty at the end.
/// It throws a FormatError for damaged data. A stream with a checksum checks it before it ends.
using ByteStream = std::function<ByteView()>;

/// A stream throws this if its data ends early, and nothing is known to be wrong with what it has
/// given so far.
class CutOffError : public FormatError {
public:
    using FormatError::FormatError;
};

/// A stream of `size` bytes of a source, which must outlive it. The first chunks are small, so that
/// reading only the start is cheap. It throws a CutOffError if the source ends first.
ByteStream streamOf(const ByteSource& source, std::uint64_t offset, std::uint64_t size);
ByteStream streamOf(const ByteSource& source);

/// A stream that owns its one chunk.
ByteStream streamOf(Bytes bytes);

/// Passes a stream on, but throws a FormatError where it proves longer or shorter than `size`.
ByteStream ofLength(ByteStream stream, std::uint64_t size);

/// Passes each chunk of a stream to `take`.
void drain(const ByteStream& stream, const std::function<void(ByteView)>& take);

} // namespace relic
