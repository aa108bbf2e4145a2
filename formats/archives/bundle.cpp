#include "formats/archives/bundle.h"

#include "formats/archives/archives.h"
#include "formats/archives/fields.h"

#include <fmt/core.h>

namespace relic {
namespace {

void putMember(Bytes& out, const Member& member, std::uint64_t offset) {
    // Earlier releases give no folder to a compressed file of unknown content.
    const Format* format = member.format.value_or(nullptr);
    putNumber(out, member.parent);
    out.push_back(static_cast<std::uint8_t>(member.kind));
    out.push_back(member.isLocalTime ? 1 : 0);
    putNumber(out, offset);
    putNumber(out, member.size);
    putNumber(out, static_cast<std::uint64_t>(member.modified));
    putText(out, member.name);
    putText(out, format != nullptr && format != &archive::compressedFormat ? format->id : "");
    putText(out, member.target);
    putText(out, member.status.describe());
}

} // namespace

void writeBundle(std::vector<Member> members, const ByteSource& archive, const Spool& spool,
                 const std::function<void(ByteView)>& write) {
    Bytes index;
    std::uint64_t written = 0;
    for (Member& member : members) {
        const std::uint64_t start = written;
        if (member.size > bundleLimits.unpackedBytes - written && !member.status.isDamaged()) {
            member.format = nullptr;
            member.status =
                Status::damaged(fmt::format("its archive unpacks to more than the limit of {} MiB",
                                            bundleLimits.unpackedBytes >> 20));
        }
        readMember(member, archive, spool, [&](ByteView part) {
            write(part);
            written += part.size();
        });
        putMember(index, member, written > start && !member.status.isDamaged() ? start : 0);
    }
    putNumber(index, written);
    write(index);
}

} // namespace relic
