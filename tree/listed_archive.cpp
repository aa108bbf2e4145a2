#include "tree/listed_archive.h"

#include "base/files.h"
#include "formats/archives/listing.h"

namespace relic {

ListedArchive::ListedArchive(const ByteSource& output, std::uint64_t archiveSize, OutputFacts facts,
                             std::optional<OpenFile> snapshot)
    : index_(output, archiveSize), facts_(std::move(facts)), snapshot_(std::move(snapshot)) {}

std::optional<const Format*> ListedArchive::formatOf(const Member& member) const {
    if (member.format) {
        return member.format;
    }
    const std::scoped_lock lock(mutex_);
    const auto found = formats_.find(member.id);
    return found == formats_.end() ? std::nullopt : std::optional(found->second);
}

void ListedArchive::setFormat(std::uint32_t id, const Format* format) const {
    const std::scoped_lock lock(mutex_);
    formats_[id] = format;
}

std::vector<std::vector<std::uint32_t>> ListedArchive::unidentifiedIn(std::uint32_t folder) const {
    // A packing takes the room of two extents.
    constexpr std::size_t packingWeight = 2;
    const std::vector<Member>& members = index_.members();
    std::vector<std::vector<std::uint32_t>> batches;
    std::size_t room = 0;
    for (const std::uint32_t id : index_.childrenOf(folder)) {
        const MemberData& data = members[id].data;
        if (members[id].format) {
            continue;
        }
        const std::size_t weight = std::max(data.extents.size(), packingWeight);
        if (weight > room || members[batches.back().back()].data.isSpooled != data.isSpooled) {
            batches.emplace_back();
            room = mostExtentsInRequest;
        }
        batches.back().push_back(id);
        room -= std::min(weight, room);
    }
    std::erase_if(batches, [&](const std::vector<std::uint32_t>& batch) {
        return formatOf(members[batch.back()]).has_value();
    });
    return batches;
}

OpenArchive OpenArchive::refused(const std::string& cause) {
    MemorySpool spool;
    appendIndex(refuseToList(cause, spool), spool);
    return {std::make_shared<ListedArchive>(spool, 0, OutputFacts(), std::nullopt),
            share(sealedFile(spool.read(0, SIZE_MAX)))};
}

} // namespace relic
