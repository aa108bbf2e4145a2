#include "formats/archives/part_listing.h"

#include "base/unicode.h"
#include "formats/archives/member_tree.h"
#include "formats/registry.h"

#include <algorithm>

namespace relic {
namespace {

/// A part's name leaves room for an extension, and for a number that tells duplicates apart.
constexpr std::size_t mostCharacters = 60;

/// A slash would make a folder, and a leading dot would hide the part's files.
std::string fileNameOf(const std::string& name) {
    std::u32string characters = fromUtf8(name).substr(0, mostCharacters);
    const auto isUnfit = [](char32_t character) {
        return character < U' ' || character == U'/' || character == U'\\';
    };
    std::ranges::replace_if(characters, isUnfit, U'_');
    if (characters.starts_with(U'.')) {
        characters.front() = U'_';
    }
    return toUtf8(characters);
}

} // namespace

std::vector<Member> listParts(const ByteSource& file, const std::string& charset) {
    const Bytes bytes = file.read(0, maxFileSize + 1);
    const Format* format = identifyWithin(bytes);
    const Document document =
        format != nullptr && format->mayHaveParts
            ? decode(*format, bytes, {.charset = charset, .onlyNamesParts = true})
            : Document();
    if (!hasParts(document)) {
        return MemberTree().members();
    }
    MemberTree tree;
    const auto addAll = [&](const auto& parts, Part::Kind kind) {
        std::uint32_t number = 0;
        for (const auto& part : parts) {
            Member& member = tree.add(fileNameOf(part.name), MemberKind::File);
            member.part = Part{kind, ++number};
            member.size = file.size();
            member.data.extents = {{0, file.size()}};
        }
    };
    addAll(std::get<Workbook>(document.content).sheets, Part::Kind::Sheet);
    addAll(document.charts, Part::Kind::Graph);
    std::vector<Member> members = std::move(tree).members();
    members.front().status = {document.report.damage(), {}};
    return members;
}

} // namespace relic
