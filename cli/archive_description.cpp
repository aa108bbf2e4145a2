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
        if (member.isDamaged()) {
            description.report.markDamaged({path + member.status.substr(member.status.find(':'))});
        }
        if (member.status != "ok") {
            description.report.warn(path + member.status.substr(member.status.find(':')));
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
