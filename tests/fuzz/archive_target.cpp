#include "formats/archives/archive_index.h"
#include "formats/archives/listing.h"
#include "tests/fuzz/targets.h"

namespace relic::test {
namespace {

/// A few bytes can state terabytes, so these limits keep a run short.
constexpr ListLimits limits{.members = 2000, .unpackedBytes = 16 << 20};

// Reading the index throws if a name is unsafe, or if a member lies outside the archive.
void listAndRead(ByteView file) {
    const MemorySource archive(file);
    MemorySpool spool;
    appendIndex(listArchive(archive, "cp437", spool, limits), spool);
    const ArchiveIndex index(spool, file.size());
    std::uint64_t total = 0;
    for (Member member : index.members()) {
        total += member.size;
        if (total > limits.unpackedBytes) {
            break;
        }
        std::uint64_t size = 0;
        readMember(member, archive, spool, [&size](ByteView part) { size += part.size(); });
        if (member.status.isDamaged()) {
            continue;
        }
        if (size != member.size) {
            throw std::logic_error("a member has another size than was listed");
        }
        if (const auto& packing = member.data.packing; packing && packing->isStored) {
            const ByteSource& source =
                member.data.isSpooled ? static_cast<const ByteSource&>(spool) : archive;
            const Extent extent = packing->format->locate(source, *packing);
            if (extent.size != size || !extent.liesWithin(source.size())) {
                throw std::logic_error("a stored member was checked, but is not where it is said");
            }
        }
    }
}

} // namespace

FuzzTarget archiveTarget(const std::vector<std::string_view>& ids, Seeds (*seeds)()) {
    return {std::string(ids.front()), listAndRead, seeds, ids};
}

} // namespace relic::test
