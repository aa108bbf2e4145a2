#include "cli/description.h"
#include "formats/archives/unpack.h"

#include <fmt/core.h>

namespace relic {

void describeArchive(ByteView bytes, const InfoArguments& arguments, Description& description) {
    const Unpacked unpacked = unpack(bytes, arguments.options.codePage, [](ByteView /*bytes*/) {});
    description.report = unpacked.report;
    std::vector<std::string> paths{""};
    std::size_t files = 0;
    for (const Member& member : std::span(unpacked.members).subspan(1)) {
        const bool isFolder = member.kind == MemberKind::Folder;
        const std::string& path =
            paths.emplace_back(paths[member.parent] + member.name + (isFolder ? "/" : ""));
        const auto named = [&path](const Problem& problem) {
            return path + ": " + problem.describe();
        };
        if (const Problem* damage = member.status.damage()) {
            description.report.markDamaged({named(*damage)});
            description.report.warn(named(*damage));
        }
        for (const Problem& warning : member.status.warnings()) {
            description.report.warn(named(warning));
        }
        if (arguments.dump && !isFolder) {
            description.records.push_back(
                {member.offset, fmt::format("{}, {} bytes{}{}", path, member.size,
                                            member.format != nullptr ? ", " : "",
                                            member.format != nullptr ? member.format->id : "")});
        }
        files += isFolder ? 0 : 1;
    }
    description.metadata.push_back({"members", std::to_string(files)});
}

} // namespace relic
