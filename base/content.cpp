#include "base/content.h"

#include "base/files.h"

#include <fcntl.h>
#include <sys/mman.h>

namespace relic {

Content::Content(int sealed) {
    constexpr int needed = F_SEAL_WRITE | F_SEAL_SHRINK | F_SEAL_GROW;
    constexpr std::size_t maxCopySize = 256 << 10;
    if ((checked(fcntl(sealed, F_GET_SEALS), "not a sealed file") & needed) != needed) {
        throw std::runtime_error("not a sealed file");
    }
    const auto size = static_cast<std::size_t>(statOf(sealed).st_size);
    if (size <= maxCopySize) {
        const auto copy = std::make_shared<Bytes>(readAt(sealed, 0, size));
        owner_ = copy;
        bytes_ = *copy;
        return;
    }
    void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, sealed, 0);
    if (start == MAP_FAILED) {
        throw std::bad_alloc();
    }
    owner_.reset(start, [size](void* mapping) { munmap(mapping, size); });
    bytes_ = {static_cast<const std::uint8_t*>(start), size};
}

} // namespace relic
