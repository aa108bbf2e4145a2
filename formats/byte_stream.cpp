#include "formats/byte_stream.h"

#include <fmt/core.h>

#include <utility>

namespace relic {
namespace {

constexpr std::size_t firstChunk = 8 << 10;
constexpr std::size_t largestChunk = 120 << 10;

} // namespace

ByteStream streamOf(const ByteSource& source, std::uint64_t offset, std::uint64_t size) {
    return [&source, offset, size, chunk = Bytes(), wanted = firstChunk]() mutable {
        chunk = source.read(offset, std::min<std::uint64_t>(size, wanted));
        if (chunk.empty() && size > 0) {
            throw CutOffError("it is cut off", source.size());
        }
        offset += chunk.size();
        size -= chunk.size();
        wanted = std::min(4 * wanted, largestChunk);
        return ByteView(chunk);
    };
}

ByteStream streamOf(const ByteSource& source) {
    return streamOf(source, 0, source.size());
}

ByteStream streamOf(Bytes bytes) {
    return [bytes = std::move(bytes), isGiven = false]() mutable {
        return std::exchange(isGiven, true) ? ByteView() : ByteView(bytes);
    };
}

ByteStream ofLength(ByteStream stream, std::uint64_t size) {
    return [stream = std::move(stream), size, given = std::uint64_t{0}]() mutable {
        const ByteView part = stream();
        if (part.size() > size - given) {
            throw FormatError(Problem{"it is larger than its header says"});
        }
        if (part.empty() && given < size) {
            throw FormatError(
                Problem{fmt::format("it has {} bytes, and its header says {}", given, size)});
        }
        given += part.size();
        return part;
    };
}

void drain(const ByteStream& stream, const std::function<void(ByteView)>& take) {
    for (ByteView part = stream(); !part.empty(); part = stream()) {
        take(part);
    }
}

} // namespace relic
