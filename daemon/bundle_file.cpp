#include "daemon/bundle_file.h"

#include "base/files.h"
#include "formats/archives/unpack.h"

namespace relic {

BundleFile::BundleFile(SharedFd bundle)
    : file(std::move(bundle)), size(static_cast<std::uint64_t>(statOf(file->get()).st_size)),
      index(size, [this](std::uint64_t offset, std::size_t count) {
          return readAt(file->get(), offset, count);
      }) {}

std::shared_ptr<const BundleFile> BundleFile::tooDeep() {
    Fd file = memoryFile();
    refuseToUnpack(nestedTooDeep(), [&file](ByteView bytes) { writeAll(file.get(), bytes); });
    return std::make_shared<BundleFile>(share(std::move(file)));
}

Fd BundleFile::copyOf(const Member& member) const {
    if (member.isDamaged()) {
        throwErrno(member.status, EIO);
    }
    return sealedCopy(file->get(), member.size, member.offset);
}

} // namespace relic
