#include "formats/file_head.h"

#include "base/files.h"

namespace relic {

ReadHead headOfFile(int fd) {
    // Most signatures lie within this many bytes, so one read is usually enough.
    constexpr std::size_t firstRead = 4096;
    Bytes first = readAt(fd, 0, firstRead);
    const bool isShort = first.size() < firstRead;
    return [fd, head = std::move(first), isWhole = isShort](std::size_t count) mutable {
        if (count > head.size() && !isWhole) {
            head = readAll(fd, count);
            isWhole = head.size() < count;
        }
        return ByteView(head).first(std::min(count, head.size()));
    };
}

} // namespace relic
