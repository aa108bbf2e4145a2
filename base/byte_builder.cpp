#include "base/byte_builder.h"

#include <sys/mman.h>

#include <algorithm>
#include <memory>

namespace relic {

// In a virtual machine, the faults of small pages can take longer than the work that fills them.
void ByteBuilder::reserve(std::size_t size) {
    constexpr std::size_t pageSize = 4096;
    constexpr std::size_t hugePageSize = 2 << 20;
    bytes_.reserve(size);
    void* start = bytes_.data();
    if (size >= 2 * hugePageSize && std::align(pageSize, pageSize, start, size) != nullptr) {
        // This is only advice, so a kernel may refuse it. The start is not aligned for a huge page,
        // and is at least faulted in at once.
        madvise(start, size / pageSize * pageSize, MADV_HUGEPAGE);
        madvise(start, hugePageSize, MADV_POPULATE_WRITE);
    }
}

void ByteBuilder::grow(std::size_t count) {
    constexpr std::size_t step = 16 << 10;
    const std::size_t needed = size_ + count;
    if (needed > bytes_.capacity()) {
        reserve(needed + needed / 2);
    }
    bytes_.resize(std::min(needed + step, bytes_.capacity()));
}

} // namespace relic
