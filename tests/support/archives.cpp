#include "tests/support/archives.h"

#include "formats/archives/archive_index.h"
#include "formats/archives/listing.h"
#include "tests/support/installation.h"

namespace relic::test {

std::map<std::string, ReadMember> membersOf(const std::string& archive,
                                            const std::string& codePage) {
    const MemorySource source(asBytes(archive));
    MemorySpool spool;
    appendIndex(listArchive(source, codePage, spool), spool);
    const ArchiveIndex index(spool, source.size());
    std::map<std::string, ReadMember> members;
    std::vector<std::string> paths;
    for (Member member : index.members()) {
        const bool isFolder = member.kind == MemberKind::Folder;
        paths.push_back(
            member.id == 0 ? "" : paths[member.parent] + member.name + (isFolder ? "/" : ""));
        std::string content = member.target;
        readMember(member, source, spool, [&content](ByteView part) { content += asText(part); });
        if (const auto& packing = member.data.packing; packing && packing->isStored) {
            const ByteSource& file =
                member.data.isSpooled ? static_cast<const ByteSource&>(spool) : source;
            const ExtentSource inPlace(file, {packing->format->locate(file, *packing)});
            content = asText(inPlace.read(0, SIZE_MAX));
        }
        content = member.status.isDamaged() ? member.status.describe() : content;
        members[paths.back()] = {member, content};
    }
    return members;
}

FileTree treeOf(const std::string& archive, const std::string& codePage) {
    FileTree tree;
    for (const auto& [path, read] : membersOf(archive, codePage)) {
        if (read.member.kind != MemberKind::Folder) {
            tree[path] = read.content;
        }
    }
    return tree;
}

std::string noticeOf(const std::string& archive) {
    return treeOf(archive)["DAMAGED-ARCHIVE.txt"];
}

std::string randomContent(std::mt19937& random, std::size_t size) {
    std::string content = "\x90";
    while (content.size() < size) {
        const std::size_t kind = random() % 40;
        content +=
            kind == 0 ? std::string(random() % 300, 'a')
            : kind == 1
                ? content.substr(random() % content.size(), random() % 100)
                : std::string(1, static_cast<char>(kind < 20 ? random() : 'a' + random() % 4));
    }
    return content;
}

std::string madeBy(const std::string& command, const FileTree& files) {
    const TempDir folder;
    create_directory(folder / "in");
    for (const auto& [path, content] : files) {
        writeFile(folder / "in" / path, content);
    }
    const ProcessResult result =
        runTool({"env", "-C", folder / "in", "LC_ALL=C.UTF-8", "sh", "-c",
                 "find . -exec touch -d '1991-05-04 12:30:20' {} + && " + command});
    if (result.exitCode != 0) {
        throw std::runtime_error(command + ": " + result.output);
    }
    return readFile(folder / "out");
}

} // namespace relic::test
