#include "tests/fuzz/archive_target.h"

#include "formats/archives/unpack.h"
#include "tests/fuzz/targets.h"

namespace relic::test {
namespace {

void unpackAndIndex(ByteView file) {
    Bytes bundle;
    unpack(file, "cp437",
           [&bundle](ByteView part) { bundle.insert(bundle.end(), part.begin(), part.end()); });
    const BundleIndex index = indexOf(bundle);
    for (const Member& member : std::span(index.members()).subspan(1)) {
        if (member.name.empty() || member.name == "." || member.name == ".." ||
            member.name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
            throw std::logic_error("an unsafe name: " + member.name);
        }
    }
}

} // namespace

BundleIndex indexOf(ByteView bundle) {
    return {bundle.size(), [bundle](std::uint64_t offset, std::size_t count) {
                const ByteView part = bundle.subspan(offset, count);
                return Bytes(part.begin(), part.end());
            }};
}

FuzzTarget archiveTarget(const std::vector<std::string_view>& ids, Seeds (*seeds)()) {
    return {"archive", unpackAndIndex, seeds, ids};
}

} // namespace relic::test
