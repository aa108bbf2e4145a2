#include "cli/description.h"
#include "formats/archives/listing.h"

#include <fmt/core.h>

namespace relic {
namespace {

std::uint64_t offsetOf(const MemberData& data) {
    const auto isNoHole = [](const Extent& extent) { return extent.offset != Extent::hole; };
    const auto first = std::ranges::find_if(data.extents, isNoHole);
    return data.packing ? data.packing->offset : first != data.extents.end() ? first->offset : 0;
}

} // namespace

void describeArchive(const ByteSource& archive, Spool& spool, const InfoArguments& arguments,
                     Description& description) {
    std::vector<Member> members = listArchive(archive, arguments.options.codePage, spool);
    Report& report = description.report;
    std::vector<std::string> paths;
    std::size_t files = 0;
    for (Member& member : members) {
        const bool isFolder = member.kind == MemberKind::Folder;
        const std::uint64_t offset = offsetOf(member.data);
        readMember(member, archive, spool, {});
        const std::string path =
            member.id == 0 ? "" : paths[member.parent] + member.name + (isFolder ? "/" : "");
        paths.push_back(isFolder ? path : "");
        const auto named = [&path](const Problem& problem) {
            return path.empty() ? problem : Problem{path + ": " + problem.describe()};
        };
        if (const Problem* damage = member.status.damage()) {
            report.markDamaged(named(*damage));
            if (member.id != 0) {
                report.warn(named(*damage).cause);
            }
        }
        for (const Problem& warning : member.status.warnings()) {
            report.warn(named(warning).cause, named(warning).offset);
        }
        if (arguments.dump && !isFolder) {
            const Format* format = member.format.value_or(nullptr);
            description.records.push_back(
                {offset,
                 fmt::format("{}, {} bytes{}{}", path, member.size, format != nullptr ? ", " : "",
                             format != nullptr ? format->id : "")});
        }
        files += isFolder ? 0 : 1;
    }
    description.metadata.push_back({"members", std::to_string(files)});
}

} // namespace relic
