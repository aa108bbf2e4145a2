#include "tree/bundle.h"

#include "base/files.h"
#include "formats/archives/unpack.h"

namespace relic {

Bundle Bundle::read(SharedFd file, std::uint64_t checksum) {
    const auto size = static_cast<std::uint64_t>(statOf(file->get()).st_size);
    const auto readPart = [&file](std::uint64_t offset, std::size_t count) {
        return readAt(file->get(), offset, count);
    };
    auto index = std::make_shared<const BundleIndex>(size, readPart);
    return {std::move(index), checksum, std::move(file)};
}

const Bundle& Bundle::nestedTooDeep() {
    static const Bundle notice = [] {
        Fd file = memoryFile();
        refuseToUnpack(relic::nestedTooDeep(),
                       [&file](ByteView bytes) { writeAll(file.get(), bytes); });
        return read(share(std::move(file)), 0);
    }();
    return notice;
}

} // namespace relic
