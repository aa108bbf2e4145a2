#include "daemon/worker/archive_jobs.h"

#include "base/files.h"
#include "formats/archives/archive_index.h"
#include "formats/archives/bundle.h"
#include "formats/archives/fields.h"
#include "formats/archives/part_listing.h"

#include <fmt/core.h>

namespace relic {
namespace {

/// Runs `work` on a job's archive, and gives what it has written to the spool as the output.
JobResult withSpool(const ArchiveJob& job, const JobInput& input,
                    const std::function<Status(const ByteSource&, Spool&)>& work) {
    try {
        FileSpool spool(input.getSpoolFile);
        Status status =
            work(*partOf(std::make_shared<FileSource>(input.source), job.within), spool);
        return {.status = std::move(status), .file = share(spool.finish())};
    } catch (const std::system_error& error) {
        // A full or failing disk is not the file's fault, so the result is not kept. It is not
        // tried again at once either, as each try could write gigabytes.
        return {Failure{error.what()}};
    }
}

/// Gives the index of the members that `list` finds as the output.
JobResult withIndex(const ArchiveJob& job, const JobInput& input,
                    const std::function<std::vector<Member>(const ByteSource&, Spool&)>& list) {
    return withSpool(job, input, [&](const ByteSource& file, Spool& spool) {
        const std::vector<Member> members =
            input.giveUpCause.empty() ? list(file, spool) : refuseToList(input.giveUpCause, spool);
        appendIndex(members, spool);
        return members.front().status;
    });
}

/// Runs a member's stream to its end, and gives its status.
Status expandInto(const ByteSource& file, const ExpandJob& job, Spool& spool) {
    const Packing& packing = job.packing;
    if (!MemberData{.packing = packing}.isValid(packing.size, file.size()) ||
        (!packing.isStored && packing.size > ListLimits().unpackedBytes)) {
        return Status::damaged("it is no member of this archive");
    }
    try {
        if (packing.isStored) {
            const Extent extent = packing.format->locate(file, packing);
            Bytes place;
            for (const std::uint64_t number : {extent.offset, std::uint64_t{extent.stride}}) {
                putNumber(place, number);
            }
            spool.append(place);
        }
        drain(expand(file, packing), [&](ByteView part) {
            if (!packing.isStored && !job.onlyChecks) {
                spool.append(part);
            }
        });
        return {std::nullopt, warningsOf(file, packing)};
    } catch (const FormatError& error) {
        return {error.problem(), {}};
    }
}

} // namespace

JobResult run(const ListJob& job, const JobInput& input) {
    return withIndex(job, input, [&job](const ByteSource& archive, Spool& spool) {
        return listArchive(archive, job.codePage, spool);
    });
}

JobResult run(const PartsJob& job, const JobInput& input) {
    return withIndex(job, input, [&job](const ByteSource& workbook, Spool& /*spool*/) {
        return listParts(workbook, job.charset);
    });
}

JobResult run(const ExpandJob& job, const JobInput& input) {
    return withSpool(job, input, [&](const ByteSource& archive, Spool& spool) {
        return input.giveUpCause.empty() ? expandInto(archive, job, spool)
                                         : Status::damaged(input.giveUpCause);
    });
}

JobResult run(const IdentifyMembersJob& job, const JobInput& input) {
    return withSpool(job, input, [&](const ByteSource& archive, Spool& spool) {
        Bytes ids;
        for (const MemberData& data : job.members) {
            const std::uint64_t size = data.packing ? data.packing->size : totalSize(data.extents);
            const Format* format = input.giveUpCause.empty() && data.isValid(size, archive.size())
                                       ? identifyMember(archive, data)
                                       : nullptr;
            putText(ids, format != nullptr ? format->id : "");
        }
        spool.append(ids);
        return input.giveUpCause.empty()
                   ? Status()
                   : Status::warning("some members get no siblings, as " + input.giveUpCause);
    });
}

JobResult run(const BundleJob& job, const JobInput& input) {
    const FileSource archive(input.source);
    const std::string cause =
        archive.size() > largestBundledArchive
            ? fmt::format("it is over the limit of {} MiB", largestBundledArchive >> 20)
            : input.giveUpCause;
    FileSpool spool(input.getSpoolFile);
    const std::vector<Member> members =
        cause.empty() ? listArchive(archive, job.codePage, spool, bundleLimits)
                      : refuseToList(cause, spool);
    Fd bundle = memoryFile();
    writeBundle(members, archive, spool, [&](ByteView bytes) { writeAll(bundle.get(), bytes); });
    seal(bundle);
    return {.status = members.front().status, .file = share(std::move(bundle))};
}

} // namespace relic
