#include "render/write/deflate.h"

#include "base/owned.h"

#include <libdeflate.h>

namespace relic {

void appendDeflated(ByteView data, Bytes& file) {
    constexpr int level = 2;
    thread_local Owned<libdeflate_compressor, libdeflate_free_compressor> compressor;
    if (!compressor) {
        compressor.reset(libdeflate_alloc_compressor(level));
    }
    if (!compressor) {
        throw std::bad_alloc();
    }
    const std::size_t capacity = libdeflate_zlib_compress_bound(compressor.get(), data.size());
    const auto out = std::make_unique_for_overwrite<std::uint8_t[]>(capacity);
    const std::size_t size =
        libdeflate_zlib_compress(compressor.get(), data.data(), data.size(), out.get(), capacity);
    file.insert(file.end(), out.get(), out.get() + size);
}

} // namespace relic
