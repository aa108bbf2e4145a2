// The operations of Sources that list archives and get at their members.

#include "base/files.h"
#include "formats/archives/fields.h"
#include "formats/archives/listing.h"
#include "formats/registry.h"
#include "tree/sources.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

using namespace std::chrono_literals;
using FileKey = ArchiveCache::FileKey;

/// For each open the daemon checks all of an expanded member, so the mount holds on to large ones.
constexpr std::uint64_t smallestHeld = 1 << 20;

/// An archive in too many pieces to describe in a request is copied into memory, up to this size.
constexpr std::uint64_t largestDefragmented = 1 << 30;

constexpr std::size_t mostBatchesAtOnce = 4;

bool fitsInRequest(const Layers& layers) {
    std::size_t count = 0;
    for (const Extents& extents : layers) {
        count += extents.size();
    }
    return count <= mostExtentsInRequest;
}

/// The bytes that an ExpandJob's reply stands for. A worker made it, so it is checked.
OpenFile expandedBytes(const Reply& reply, const Packing& packing, const OpenFile& holder) {
    OpenFile bytes(reply.file);
    if (packing.isStored && reply.facts->size > 0) {
        const Bytes place = bytes.read(0, 2 * numberSize);
        Reader reader(place);
        const Extent extent{reader.u64le(), packing.size, reader.u32le()};
        bytes = holder.within(extent.liesWithin(holder.size()) ? Extents{extent} : Extents());
    }
    if (bytes.size() != packing.size && !reply.facts->status.isDamaged()) {
        throw std::runtime_error("a member has come out with another size than was listed");
    }
    return bytes;
}

} // namespace

Task<Folder> Sources::openFolder(const LocationPtr& location, const Caller& caller) {
    if (!location->member) {
        co_return Folder(location, setup_.root);
    }
    const OpenArchive archive = co_await findArchive(*location->member, false, caller);
    co_return Folder(location, archive.listed, nullptr);
}

Task<Folder> Sources::openPinnedFolder(const LocationPtr& location, const Caller& caller) {
    if (!location->member) {
        co_return Folder(location, setup_.root);
    }
    const MemberRef& ref = *location->member;
    OpenArchive archive = co_await findArchive(ref, true, caller);
    if (!archive.bytes && archive.listed->index().needsArchive()) {
        const OpenFile bytes = co_await holderOf(ref, false, caller);
        archive.bytes = bytes;
    }
    co_return Folder(location, archive.listed, std::make_shared<OpenArchive>(archive));
}

Task<OpenArchive> Sources::findArchive(const MemberRef& ref, bool needsSpool,
                                       const Caller& caller) {
    if (ref.pinned) {
        co_return *ref.pinned;
    }
    checkUnchanged(ref);
    const Version& version = ref.archive.version;
    OpenArchive archive;
    archive.listed = archives_.findListing(version);
    if (archive.listed) {
        archive.bytes = archive.listed->snapshot();
        needsSpool = needsSpool && archive.listed->index().needsSpool();
    }
    if (archive.listed && needsSpool) {
        archive.spool =
            archives_.findFile({FileKey::Spool, version, archive.listed->facts().checksum});
    }
    if (!archive.listed || (needsSpool && !archive.spool)) {
        archive = co_await list(ref, caller);
        archives_.putListing(version, archive.listed);
        if (archive.listed->index().needsSpool()) {
            archives_.putFile({FileKey::Spool, version, archive.listed->facts().checksum},
                              archive.spool, true);
        }
    }
    if (ref.checksum && ref.checksum != archive.listed->facts().checksum) {
        throwErrno("the archive came out differently", ESTALE);
    }
    co_return archive;
}

Task<OpenArchive> Sources::list(const MemberRef& ref, const Caller& caller) {
    const SourceEntry& archive = ref.archive;
    if (!ref.isInWorkbook && depthOf(*archive.location) >= deepestNesting) {
        co_return OpenArchive::refused(nestedTooDeep());
    }
    const Located located = co_await locateArchive(archive, caller);
    if (const Problem* damage = located.status.damage()) {
        co_return OpenArchive::refused(damage->describe());
    }
    // An archive that was written a moment ago could change again and keep its times, and its index
    // would then not fit its bytes. So a small one is copied, and a large one is waited for.
    OpenFile bytes = located.bytes;
    std::optional<OpenFile> snapshot;
    if (archive.member() == nullptr && !archive.version.isSettled) {
        bytes = bytes.copyIfSmall();
        snapshot = bytes.isGuarded() ? std::nullopt : std::optional(bytes);
        while (!snapshot && !Version::of(archive.status).isSettled) {
            co_await pause(10ms, caller);
        }
    }
    Request request{.operation = Operation::Render};
    if (ref.isInWorkbook) {
        request.job = PartsJob{{bytes.layers()}, setup_.options.charset};
    } else {
        request.job = ListJob{{bytes.layers()}, setup_.options.codePage};
    }
    const Reply reply = co_await runOnArchive(archive, bytes, request, caller);
    std::shared_ptr<const ListedArchive> listed = archives_.findListing(archive.version);
    if (!listed || listed->facts() != reply.facts || snapshot) {
        logStatus(*archive.location, request.job, reply.facts->status);
        try {
            listed = std::make_shared<ListedArchive>(FileSource(reply.file->get()), bytes.size(),
                                                     *reply.facts, snapshot);
        } catch (const std::runtime_error& error) {
            logJob(*archive.location, request.job, error.what());
            throw SourceError(error.what());
        }
    }
    co_return OpenArchive{listed, reply.file, bytes};
}

Task<Sources::Located> Sources::locateArchive(const SourceEntry& archive, const Caller& caller) {
    const MemberRef* ref = archive.member();
    if (ref == nullptr) {
        Fd file = co_await openRealFile(*archive.location, caller);
        if (!archive.version.describes(statOf(file.get()))) {
            throwErrno("the archive has changed", ESTALE);
        }
        co_return Located{OpenFile::ofArchive(share(std::move(file)), archive)};
    }
    const FileKey key{FileKey::Defragmented, archive.version, ref->checksum.value_or(0)};
    if (const SharedFd copy = archives_.findFile(key)) {
        co_return Located{OpenFile(copy)};
    }
    Located located = co_await locateMember(archive, true, caller);
    if (fitsInRequest(located.bytes.layers())) {
        co_return located;
    }
    if (located.bytes.size() > largestDefragmented) {
        located.status = Status::damaged(
            fmt::format("it lies in more than {} pieces, and is over the limit of {} MiB for that",
                        mostExtentsInRequest, largestDefragmented >> 20));
    } else {
        located.bytes = located.bytes.copy();
        archives_.putFile(key, located.bytes.file(), true);
    }
    co_return located;
}

Task<OpenFile> Sources::holderOf(const MemberRef& ref, bool isSpooled, const Caller& caller) {
    const OpenArchive archive = co_await findArchive(ref, isSpooled, caller);
    if (isSpooled) {
        co_return OpenFile(archive.spool);
    }
    if (archive.bytes) {
        co_return *archive.bytes;
    }
    const Located located = co_await locateArchive(ref.archive, caller);
    checkReadable(ref.archive, located.status);
    co_return located.bytes;
}

Task<Sources::Located> Sources::locateMember(const SourceEntry& entry, bool isArchive,
                                             const Caller& caller) {
    const MemberRef& ref = *entry.member();
    const MemberData& data = ref.member.data;
    checkReadable(entry, ref.member.status);
    if (!data.packing && data.extents.empty()) {
        co_return Located{OpenFile(share(sealedFile({})))};
    }
    const FileKey key{FileKey::Expanded, entry.version, ref.checksum.value_or(0)};
    if (const SharedFd held = data.packing ? archives_.findFile(key) : nullptr) {
        // This throws if the archive has changed.
        co_await findArchive(ref, false, caller);
        co_return Located{OpenFile(held)};
    }
    const OpenFile holder = co_await holderOf(ref, data.isSpooled, caller);
    if (!data.packing) {
        co_return Located{holder.within(data.extents)};
    }
    const Reply reply = co_await runExpandJob(entry, holder, Operation::Render, caller);
    if (!data.packing->isStored && !reply.facts->status.isDamaged() &&
        (isArchive || ref.member.size >= smallestHeld)) {
        archives_.putFile(key, reply.file, isArchive);
    }
    co_return Located{expandedBytes(reply, *data.packing, holder), reply.facts->status};
}

Task<OpenFile> Sources::openMember(const SourceEntry& member, const Caller& caller) {
    const Located located = co_await locateMember(member, false, caller);
    checkReadable(member, located.status);
    co_return located.bytes;
}

Task<Status> Sources::checkMember(const SourceEntry& entry, const Caller& caller) {
    const MemberRef& ref = *entry.member();
    const OpenArchive archive = co_await findArchive(ref, false, caller);
    // The top folder's own entry is made without the index, which holds its status.
    const Member& member =
        ref.member.id == 0 ? archive.listed->index().members().front() : ref.member;
    if (!member.data.packing) {
        co_return member.status;
    }
    const OpenFile holder = co_await holderOf(ref, member.data.isSpooled, caller);
    const Reply reply = co_await runExpandJob(entry, holder, Operation::Measure, caller);
    co_return member.status.with(reply.facts->status);
}

Task<Reply> Sources::runExpandJob(const SourceEntry& entry, const OpenFile& holder,
                                  Operation operation, const Caller& caller) {
    const Packing& packing = *entry.member()->member.data.packing;
    const bool onlyChecks = operation == Operation::Measure;
    Request request{.operation = operation,
                    .priority = onlyChecks ? Priority::Stat : Priority::Open};
    request.job = ExpandJob{{holder.layers()}, packing, onlyChecks && !packing.isStored};
    Reply reply = co_await runOnArchive(entry, holder, request, caller);
    if (!reply.facts->status.isOk()) {
        archives_.noteFlawed(entry.version);
    }
    co_return reply;
}

Task<const Format*> Sources::identifyMember(const SourceEntry& entry, const Caller& caller) {
    const MemberRef& ref = *entry.member();
    if (ref.member.format) {
        co_return *ref.member.format;
    }
    const OpenArchive archive = co_await findArchive(ref, false, caller);
    const ListedArchive& listed = *archive.listed;
    if (!listed.formatOf(ref.member)) {
        for (const std::vector<std::uint32_t>& batch : listed.unidentifiedIn(ref.member.parent)) {
            if (std::ranges::count(batch, ref.member.id) > 0) {
                co_await identifyBatch(ref, listed, batch, caller);
            }
        }
    }
    co_return listed.formatOf(ref.member).value_or(nullptr);
}

Task<> Sources::identifyMembers(const Folder& folder, const Caller& caller) {
    const MemberRef* ref = folder.location()->member.get();
    if (ref == nullptr) {
        co_return;
    }
    const auto batches = folder.archive()->unidentifiedIn(ref->member.id);
    MemberRef listedRef = *ref;
    listedRef.checksum = folder.archive()->facts().checksum;
    const std::function<Task<>(std::size_t)> identifyOne = [&](std::size_t index) {
        return identifyBatch(listedRef, *folder.archive(), batches[index], caller);
    };
    co_await forEachConcurrently(batches.size(), mostBatchesAtOnce, identifyOne);
}

Task<> Sources::identifyBatch(const MemberRef& ref, const ListedArchive& listed,
                              const std::vector<std::uint32_t>& batch, const Caller& caller) {
    const std::vector<Member>& members = listed.index().members();
    const OpenFile holder = co_await holderOf(ref, members[batch.front()].data.isSpooled, caller);
    IdentifyMembersJob job{{holder.layers()}};
    for (const std::uint32_t id : batch) {
        job.members.push_back(members[id].data);
    }
    Request request{.operation = Operation::Render, .priority = Priority::Stat};
    request.job = std::move(job);
    const Reply reply = co_await runOnArchive(ref.archive, holder, request, caller);
    logStatus(*ref.archive.location, request.job, reply.facts->status);
    const Bytes ids = readAll(reply.file->get(), maxFileSize);
    Reader reader(ids);
    for (const std::uint32_t id : batch) {
        listed.setFormat(id, findFormat(takeText(reader)));
    }
}

Task<Reply> Sources::runOnArchive(const SourceEntry& entry, const OpenFile& bytes,
                                  const Request& request, const Caller& caller) {
    const OpenSource source{entry, bytes.file()};
    Reply reply = co_await runBeforeReading(source, request, caller);
    bytes.checkUnchanged();
    co_return reply;
}

} // namespace relic
